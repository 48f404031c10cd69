#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
struct node { struct node *next; char *text; int users; };
struct node *kept;
int busy(void);
void adopt(void *);

static void *pool_get(size_t size) { return calloc(1, size); }
static void pool_put(void *block) { free(block); }
static void destroy(struct node *n) { pool_put(n->text); pool_put(n); }
static void release(struct node *n) { if (--n->users == 0) free(n); }
static int make(char **out) { *out = malloc(8); return *out ? 0 : -1; }
static int add(struct node *n) { if (busy()) { free(n); return -1; } kept = n; return 0; }
static void clear(char **text) { free(*text); }
static int length(struct node *n) { return n->users; }

int leaks_on_an_error_path(void) {
  char *p = pool_get(4);
  if (!p) return -1;
  if (busy()) return -1; // finds: leak
  pool_put(p);
  return 0;
}
int leaks_an_output(void) { char *p; if (make(&p)) return -1; return 0; } // finds: leak
int leaks_a_member(void) {
  struct node *n = pool_get(sizeof *n);
  if (!n) return -1;
  n->text = malloc(4);
  free(n);
  return 0; // finds: leak
}
int callee_only_reads(void) { struct node *n = pool_get(32); return n ? length(n) : 0; } // finds: leak
void leaks_in_a_loop(int count) {
  for (int i = 0; i < count; i++) {
    char *p = malloc(4);
    if (busy()) continue;
    free(p);
  }
} // finds: leak
int leaks_a_descriptor(void) {
  int file = open("a", O_RDONLY);
  if (file < 0) return -1;
  if (busy()) return -1; // finds: leak
  return close(file);
}
char *loses_the_old_block(void) { char *p = malloc(4); p = realloc(p, 8); return p; } // finds: leak
void stored(void) { kept = pool_get(8); }
void stored_in_an_argument(struct node *n) { n->text = malloc(4); }
void handed_on(void) { adopt(malloc(4)); }
void freed_by_an_attribute(void) { __attribute__((cleanup(clear))) char *p = malloc(4); }
int callee_frees_on_failure(void) { struct node *n = pool_get(32); return n ? add(n) : -1; }
void all_freed_in_a_loop(void) {
  char *all[3];
  for (int i = 0; i < 3; i++) all[i] = malloc(4);
  for (int i = 0; i < 3; i++) free(all[i]);
}
void stack_or_heap(int size) {
  char small[8];
  char *p = size > 8 ? malloc(size) : small;
  if (p != small) free(p);
}
unsigned long aligned(void) { return ((unsigned long)malloc(64) + 15) & ~15UL; }

void frees_twice(struct node *n) {
  if (add(n) < 0) free(n); // finds: double-free
}
void frees_a_member_twice(struct node *n) { free(n->text); destroy(n); } // finds: double-free
void closes_twice(int file) { close(file); close(file); } // finds: double-free
void frees_and_forgets(struct node *n) { free(n->text); n->text = NULL; destroy(n); }
void walks_freed_nodes(struct node *n) {
  while (n) {
    destroy(n);
    n = n->next; // finds: use-after-free
  }
}
void walks_rightly(struct node *n) { while (n) { struct node *next = n->next; destroy(n); n = next; } }
int used_by_a_callee(struct node *n) { free(n); return length(n); } // finds: use-after-free
void handed_on_after(void *p) { free(p); adopt(p); } // finds: use-after-free
void only_printed(void *p) { free(p); printf("%p\n", p); }
int counted(struct node *n) { release(n); return n->users; }
void freed_in_one_round(char *p) { for (int i = 0; i < 4; i++) if (busy()) free(p); }

static void give_back(void *block) { free(block); }
void frees_the_stack(void) { char text[8]; give_back(text); } // finds: non-heap-free
void frees_only_the_heap(int size) { char small[8], *p = size > 8 ? malloc(size) : small; if (p != small) free(p); }

struct node *next_node(void);
void skips_a_round(void) {
  for (struct node *n = next_node(); n; n = next_node()) {
    char *text = malloc(8);
    if (n->users == 0) continue;
    n->text = text;
  }
} // finds: leak
void handed_on_in_a_loop(struct node *first) {
  char *text = malloc(8);
  for (struct node *n = first; n; n = n->next) n->text = text;
}

int look_up(char *buffer, struct node **found);
static void drop_block(void *block) { (void)busy(); free(block); }
void an_output_keeps_its_value_over_a_call(char *buffer) {
  struct node *found;
  look_up(buffer, &found);
  if (!found) drop_block(buffer);
  if (found) drop_block(buffer);
}

#include <string.h>
struct stream { int descriptor, open; };
struct entry { char *name; };
struct table { struct entry entries[4]; int count; };
extern int last_error;
static int attach(struct stream *s, int descriptor) {
  if (busy()) return -last_error;
  s->descriptor = descriptor;
  return 0;
}
int stored_by_a_callee(struct stream *s) {
  int descriptor = open("/dev/null", O_RDONLY);
  if (descriptor < 0) return -1;
  if (attach(s, descriptor) == 0) return 0;
  close(descriptor);
  return -1;
}
static int append(struct table *t, const void *entry) {
  if (t->count == 4) return 0;
  memcpy(&t->entries[t->count++], entry, sizeof(struct entry));
  return 1;
}
void copied_by_a_callee(struct table *t) { struct entry e = {malloc(8)}; append(t, &e); }
int lost_when_the_copy_fails(struct table *t) {
  struct entry e = {malloc(8)};
  if (!append(t, &e)) return -1; // finds: leak
  return 0;
}

void redirects_the_input(void) { close(0); if (open("/dev/tty", O_RDONLY) < 0) busy(); }
void only_tries_to_open(void) { if (open("/dev/tty", O_RDONLY) < 0) busy(); } // finds: leak

int is_unknown(const char *);
void frees_unless_it_is_the_fixed_one(char *buffer, char *fixed) {
  if (is_unknown(buffer)) free(buffer);
  if (buffer == fixed) buffer[0] = 0;
}

struct arena;
void *from_arena(struct arena *owner, unsigned long bytes) __attribute__((malloc));
char *copy_of_name(const char *name) __attribute__((malloc));
int arena_keeps_it(struct arena *owner) { return from_arena(owner, 8) != 0; }
int copy_is_lost(const char *name) { return copy_of_name(name) != 0; } // finds: leak

void silences_the_standard_streams(void) { for (int i = 0; i < 3; i++) { close(i); open("/dev/null", O_RDWR); } }
void drops_a_descriptor(void) { open("/dev/null", O_RDWR); } // finds: leak

struct words { char **items; unsigned count; };
static void free_words(struct words *w) { for (unsigned i = 0; i < w->count; i++) free(w->items[i]); free(w->items); }
static void free_array_only(struct words *w) { free(w->items); }
void callee_frees_each_element(void) {
  struct words w = {calloc(2, sizeof(char *)), 2};
  if (!w.items) return;
  w.items[0] = malloc(1);
  w.items[1] = malloc(1);
  free_words(&w);
}
void callee_leaves_the_elements(void) {
  struct words w = {calloc(1, sizeof(char *)), 1};
  if (!w.items) return;
  w.items[0] = malloc(1);
  free_array_only(&w);
} // finds: leak

static struct node *make_and_maybe_list(int listed) {
  struct node *n = malloc(sizeof *n);
  if (!n) abort();
  if (listed) kept = n;
  return n;
}
void the_list_may_own_it(int listed) { make_and_maybe_list(listed)->users = 1; }

struct item { struct item *next, **back; int id; };
struct queue { struct item *first; };
int next_after_unlinking(struct queue *q) {
  struct item *gone = q->first;
  *gone->back = gone->next;
  free(gone);
  return q->first ? q->first->id : 0;
}
int next_without_unlinking(struct queue *q) {
  free(q->first);
  return q->first ? q->first->id : 0; // finds: use-after-free
}

void frees_a_literal_in_later_rounds(char *name, int rounds) {
  for (int i = 0; rounds--; i++) {
    char *shown = i == 0 ? name : "";
    if (i != 0) free(shown); // finds: non-heap-free
  }
}
