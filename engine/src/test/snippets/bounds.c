#include <arpa/inet.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void note(int value);
int valid(size_t length);
static const int rates[5] = {1, 2, 4, 8, 16};
static struct port { int id, speed; } ports[4];
struct user { char name[8]; int id; char tail[1]; };

// Guards
int off_by_one(unsigned mode) { return mode > 5 ? 0 : rates[mode]; } // finds: out-of-bounds
int exact(unsigned mode) { return mode >= 5 ? 0 : rates[mode]; }
int shifted(unsigned pin) { return pin >= 150 && pin <= 155 ? rates[pin - 150] : 0; } // finds: out-of-bounds
int through_a_pointer(unsigned n) {
  if (n > 4) return 0;
  struct port *p = &ports[n];
  return p->speed; // finds: out-of-bounds
}
int no_guard(unsigned char mode) { return rates[mode]; }
int a_test_that_guards_nothing(int mode) { if (mode < 100) note(1); return rates[mode]; }
int a_second_guard(unsigned mode, unsigned count) { return mode < 100 && mode < count ? rates[mode] : 0; }
const struct port *the_end(void) { return &ports[4]; }

// Loops
int one_round_more(void) { int sum = 0; for (int i = 0; i <= 5; i++) sum += rates[i]; return sum; } // finds: out-of-bounds
int in_steps(void) { int sum = 0; for (int i = 0; i < 4; i += 2) sum += ports[i + 1].id; return sum; }
int not_found(int id) {
  int i;
  for (i = 0; i < 4; i++) if (ports[i].id == id) break;
  return ports[i].speed; // finds: out-of-bounds
}
int found(int id) {
  int i;
  for (i = 0; i < 4; i++) if (ports[i].id == id) break;
  return i == 4 ? 0 : ports[i].speed;
}
int *past_the_allocation(int n) {
  int *all = malloc(n * sizeof *all);
  for (int i = 0; all && i <= n; i++) all[i] = 0; // finds: out-of-bounds
  return all;
}

// Sizes
struct port *size_of_a_pointer(void) {
  struct port *p = malloc(sizeof(short));
  if (p) p->speed = 0; // finds: out-of-bounds
  return p;
}
void size_of_another_type(void) { struct port p; memset(&p, 0, sizeof(struct user)); note(p.id); } // finds: out-of-bounds
void past_a_member(struct user *u, const char *from) { memcpy(u->name, from, sizeof *u); } // finds: out-of-bounds
void into_the_tail(struct user *u, const char *from) { memcpy(u->tail, from, 20); u->tail[5] = 0; }
void before_the_start(void) { char text[8]; char *p = text - 2; strcpy(p, "a"); } // finds: out-of-bounds

// Callees
static void read_mac(unsigned char *out) { for (int i = 0; i < 6; i++) out[i] = 1; }
static void copy_name(char *out, const char *in) { for (int i = 0; i < 64 && in[i]; i++) out[i] = in[i]; }
static void clear(int *out, size_t count) { for (size_t i = 0; i < count; i++) out[i] = 0; }
static int rate_of(int mode) { return mode < 0 ? 0 : rates[mode]; }
void too_small(void) { unsigned char mac[4]; read_mac(mac); } // finds: out-of-bounds
void large_enough(void) { unsigned char mac[6]; read_mac(mac); }
void may_stop_early(void) { char name[8]; copy_name(name, "abc"); }
void bytes_for_elements(void) { int all[4]; clear(all, sizeof all); } // finds: out-of-bounds
void elements(void) { int all[4]; clear(all, 4); }
int index_in_a_callee(void) { return rate_of(5); } // finds: out-of-bounds
int index_that_the_callee_refuses(void) { return rate_of(-1); }

// Strings
char *no_room_for_the_terminator(const char *text) {
  char *copy = malloc(strlen(text));
  return copy ? strcpy(copy, text) : 0; // finds: out-of-bounds
}
char *room_for_the_terminator(const char *text) { char *copy = malloc(strlen(text) + 1); return copy ? strcpy(copy, text) : 0; }
void guard_forgets_it(struct user *u, const char *text) {
  if (strlen(text) <= sizeof u->name) strcpy(u->name, text); // finds: out-of-bounds
}
void filled_and_copied(void) {
  char from[16], to[8];
  memset(from, 'a', 15);
  from[15] = 0;
  strcpy(to, from); // finds: out-of-bounds
}
size_t left_open(const char *text) { char name[8]; strncpy(name, text, 8); return strlen(name); } // finds: string-overread
void open_on_the_stack(const char *text) { char name[8]; strncpy(name, text, 7); printf("%s", name); } // finds: string-overread
void printed_with_a_precision(const char *text) { char name[8]; strncpy(name, text, 8); printf("%.8s", name); }
size_t closed(const char *text) { char name[8]; strncpy(name, text, 8); name[7] = 0; return strlen(name); }
size_t cleared_before(const char *text) { char name[8] = ""; strncpy(name, text, 7); return strlen(name); }
size_t short_enough(void) { char name[8]; strncpy(name, "abc", 8); return strlen(name); }

// Numbers from outside
#define DATA (*(volatile unsigned *)0x40011004u)
static volatile unsigned char head;
static char inbox[64];
int from_a_register(void) { return rates[DATA & 7]; } // finds: out-of-bounds
int masked_enough(void) { return rates[DATA & 3]; }
char shared_with_a_handler(void) { return inbox[head]; }
void swapped(const uint16_t *p) { memcpy(inbox, p + 1, ntohs(*p)); } // finds: out-of-bounds
void swapped_twice(const uint16_t *p) { if (ntohs(*p) <= sizeof inbox) memcpy(inbox, p + 1, ntohs(*p)); }
void from_two_bytes(const uint8_t *p) { memcpy(inbox, p + 2, p[0] << 8 | p[1]); } // finds: out-of-bounds
void checked_by_a_call(const uint16_t *p) { size_t n = ntohs(*p); if (valid(n)) memcpy(inbox, p + 1, n); }
void checked_against_a_variable(const uint16_t *p, size_t room) { size_t n = ntohs(*p); if (n + 2 <= room) memcpy(inbox, p + 1, n); }
int only_an_upper_guard(void) { int n; return scanf("%d", &n) == 1 && n < 5 ? rates[n] : 0; } // finds: out-of-bounds
void terminator_after_a_full_read(int file) {
  ssize_t n = read(file, inbox, sizeof inbox);
  if (n > 0) inbox[n] = 0; // finds: out-of-bounds
}
void failed_read(int file) { inbox[read(file, inbox, sizeof inbox - 1)] = 0; } // finds: negative-result

// What looks like a fault, and is none
void a_literal_ends_the_loop(char *to) { for (int i = 0; i < 15; i++) if (!(to[i] = "idle"[i])) break; }
void digits_backwards(void) { char digits[4] = "1"; for (unsigned char i = 1; i > 0; i--) note(digits[i - 1]); }
static void *never_null(size_t size) { void *p = malloc(size ? size : 1); if (!p) abort(); return p; }
int *any_count(size_t count) { int *all = never_null(count * sizeof *all); for (size_t i = 0; i < count; i++) all[i] = 0; return all; }

void *realloc(void *, unsigned long);
struct { void **slots; unsigned count; } pool;
static void *grown(void *block, unsigned long bytes) { void *more = realloc(block, bytes); if (!more) for (;;); return more; }
void a_skipped_loop_sets_no_limit(void *item) {
  unsigned free_slot;
  for (free_slot = 0; free_slot < pool.count; free_slot++)
    if (!pool.slots[free_slot]) break;
  if (free_slot == pool.count) {
    pool.slots = grown(pool.slots, (pool.count + 3) * sizeof(void *));
    pool.count += 3;
    for (unsigned each = free_slot; each < pool.count; each++) pool.slots[each] = 0;
  }
  pool.slots[free_slot] = item;
}

extern const signed char next_action[], rule_length[];
int next_token(void);
int parses_by_tables(void) {
  int values[64], *top = values;
  for (int action; (action = next_action[next_token()]) != 0;) {
    int length = rule_length[action], value = action == 7 ? top[-2] + top[0] : 0;
    top -= length;
    *++top = value;
  }
  return 0;
}

int link_may_fill_the_buffer(const char *path) {
  char target[128];
  ssize_t length = readlink(path, target, sizeof target);
  if (length < 0) return -1;
  target[length] = 0; // finds: out-of-bounds
  return target[0];
}
int full_buffer_is_refused(const char *path) {
  char target[128];
  ssize_t length = readlink(path, target, sizeof target);
  if (length < 0 || length == sizeof target) return -1;
  target[length] = 0;
  return target[0];
}

int low_bits_of_a_narrow_range(const uint8_t *packet) {
  unsigned code = packet[0] << 8 | packet[1];
  return code >= 0xA001 && code <= 0xA005 ? rates[(code & 0xF) - 1] : 0;
}
int low_bits_of_too_wide_a_range(const uint8_t *packet) {
  unsigned code = packet[0] << 8 | packet[1];
  return code >= 0xA001 && code <= 0xA006 ? rates[(code & 0xF) - 1] : 0; // finds: out-of-bounds
}

static int cleaned_length(const char *name, int flags) { return (flags & 4) && name[0] == '.' ? -1 : (int)strlen(name); }
int fails_only_for_another_flag(void) {
  static char folder[100];
  unsigned length = cleaned_length(folder, 1);
  return length > 1 && folder[length - 1] == '.';
}

void masks_the_last_byte_of_a_prefix(const uint8_t *packet) {
  uint8_t address[4] = {0};
  unsigned bits = packet[0] << 8 | packet[1];
  if (bits > 32) return;
  if (bits % 8) address[(bits + 7) / 8 - 1] &= 0xff00 >> bits % 8;
  note(address[0]);
}
void masks_it_also_where_there_is_none(const uint8_t *packet) {
  uint8_t address[4] = {0};
  unsigned bits = packet[0] << 8 | packet[1];
  if (bits > 32) return;
  address[(bits + 7) / 8 - 1] &= 0xff00 >> bits % 8; // finds: out-of-bounds
  note(address[0]);
}

int last_byte_of_a_prefix(unsigned bits) {
  unsigned char address[4] = {0};
  if (bits > 32) return -1;
  unsigned bytes = (bits + 7) / 8;
  if (bytes == 0) note(0);
  return bits % 8 ? address[bytes - 1] : 0;
}

#define DEBUG_ASSERT(condition) ((void)0)
static int classes[8];
int asserts_what_the_test_leaves_open(unsigned which) {
  if (which > 8) return 0;
  DEBUG_ASSERT(which < 8);
  return classes[which];
}
int only_asserts_input(void) {
  unsigned which = *(volatile unsigned char *)0x40001000;
  DEBUG_ASSERT(which < 8);
  return classes[which]; // finds: out-of-bounds
}
