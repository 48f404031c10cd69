#include <stdlib.h>

int send(int byte), busy(void);
void fill(int *out);
struct pair { int first, second; };
struct list { struct list *next; int id; };
static int twice(const int *value) { return 2 * *value; }

int on_one_path(int flag) { int value; if (flag) value = 1; return value; } // finds: uninitialised
int under_the_same_test(int flag) { int value; if (flag) value = 1; busy(); return flag ? value : 0; }
int loop_may_not_run(int count) { int status; for (; count > 0; count--) status = send(count); return status; } // finds: uninitialised
int loop_runs(void) { int status; for (int i = 0; i < 3; i++) status = send(i); return status; }
int FN_list_may_be_empty(struct list *all) { int id; for (struct list *each = all; each; each = each->next) id = each->id; return id; }
int found_before_the_end(const int *all, int count) {
  int i, found;
  for (i = 0; i < count; i++) if (all[i]) { found = all[i]; break; }
  return i == count ? 0 : found;
}
int a_member(void) { struct pair p; p.first = 1; return p.second; } // finds: uninitialised
int written_elsewhere(void) { int value; fill(&value); return value; }
int read_by_a_callee(void) { int value; return twice(&value); } // finds: uninitialised
int filled_by_a_loop(int count) { int all[8]; for (int i = 0; i < count; i++) all[i] = i; return all[0]; }
int new_memory(void) { int *p = malloc(sizeof *p); int value = p ? *p : 0; free(p); return value + 1; } // finds: uninitialised
int cleared_memory(void) { int *p = calloc(1, sizeof *p); int value = p ? *p : 0; free(p); return value + 1; }
unsigned assembler_output(void) { unsigned value; __asm__ volatile("" : "=r"(value)); return value; }
unsigned bytes_of_a_structure(int n) {
  struct pair p = {1, n};
  unsigned sum = 0;
  for (unsigned i = 0; i < sizeof p; i++) sum += ((const unsigned char *)&p)[i];
  return sum;
}

int under_the_inverted_flag(int flags) { int value; if (!(flags & 4)) value = 1; busy(); return ~flags & 4 ? value : 0; }
int under_another_inverted_flag(int flags) { int value; if (!(flags & 4)) value = 1; busy(); return ~flags & 2 ? value : 0; } // finds: uninitialised

int next_key(void);
int looks_back_at_earlier_rounds(void) {
  int seen[8], count = 0;
  while (count < 8) {
    int key = next_key(), back = next_key();
    if (back >= 0 && seen[back & 7] == key) return 1;
    seen[count++] = key;
  }
  return 0;
}
void adds_to_what_it_never_set(int *to) {
  int sums[8];
  for (int i = 0; i < 8; i++) to[i] = sums[i] += next_key(); // finds: uninitialised
}
