#include <stdlib.h>
#include <string.h>
#define REQUIRE(c) do { if (!(c)) note(0); } while (0)
struct dev { int id, flags; struct dev *next; char *name; };
void note(int);
void poke(struct dev *);
static struct dev table[4];

static struct dev *find(int id) {
  for (int i = 0; i < 4; i++)
    if (table[i].id == id) return &table[i];
  return NULL;
}
static struct dev *pick(int which) { return which > 3 ? NULL : &table[which]; }
static struct dev *next_of(struct dev *d) { if (!d) return NULL; return d + 1; }
static struct dev *not_built_in(void) { return NULL; }
static int id_of(struct dev *d) { return d->id; }
static int id_or_zero(struct dev *d) { return d ? d->id : 0; }
static int id_if(struct dev *d, int wanted) { return wanted ? d->id : 0; }
static int two_down(struct dev *d) { return id_of(d) + 1; }
static int is_valid(struct dev *d) { return d && d->id > 0; }
static void halt(void) { for (;;) note(0); }

int tested_and_used(struct dev *d) {
  if (!d) note(1);
  return d->id; // finds: null-dereference
}
int wrong_operator(struct dev *d) { return !d && d->id; } // finds: null-dereference
int set_to_null(int c) {
  struct dev *d = NULL;
  if (c) d = table;
  return d->id; // finds: null-dereference
}
int correlated_flag(struct dev *e) {
  struct dev *d = NULL;
  if (e->flags & 4) d = table;
  poke(e);
  return e->flags & 4 ? d->id : 0;
}
int tested_in_a_macro(struct dev *d) { REQUIRE(d); return d->id; }
int callee_ends_the_path(struct dev *d) { if (!d) halt(); return d->id; }
int loop_that_surely_runs(int n) {
  struct dev *last = NULL;
  for (int i = 0; i < n; i++) last = &table[i];
  return last->id;
}
int search_that_can_fail(int id) {
  struct dev *found = NULL;
  for (int i = 0; i < 4; i++)
    if (table[i].id == id) { found = &table[i]; break; }
  return found->id; // finds: null-dereference
}

int unchecked_lookup(int id) { return find(id)->id; } // finds: null-result
int checked_lookup(int id) { struct dev *d = find(id); return d ? d->id : 0; }
int asked_twice(int id) { return find(id) ? find(id)->id : 0; }
int checked_by_a_helper(int id) { struct dev *d = find(id); return is_valid(d) ? d->id : 0; }
int argument_rules_null_out(void) { return pick(2)->id; }
int argument_allows_null(int which) { return pick(which)->id; } // finds: null-result
int defensive_callee(struct dev *d) { return next_of(d)->id; }
static struct dev *at(int slot) { return slot == -1 ? NULL : &table[slot]; }
int none_only_for_none(int slot) { return at(slot)->id; }
int asks_for_none(void) { return at(-1)->id; } // finds: null-result
int stub(void) { return not_built_in()->id; }
char *allocation(void) {
  char *text = malloc(4);
  strcpy(text, "abc"); // finds: null-allocation
  return text;
}

int passes_null(void) { return id_of(NULL); } // finds: null-argument
int passes_null_two_down(struct dev *d) { if (!d) note(1); return two_down(d); } // finds: null-argument
int passes_null_to_the_wary(void) { return id_or_zero(NULL); }
int latent_and_not_met(void) { return id_if(NULL, 0); }
int latent_and_met(void) { return id_if(NULL, 1); } // finds: null-argument
void copies_nothing(char *to) { memcpy(to, NULL, 0); }

int late(struct dev *d) {
  int id = d->id;
  if (!d) return -1; // finds: late-null-check
  return id;
}
int late_after_a_call(struct dev *d) {
  int id = id_of(d);
  return d ? id : -1; // finds: late-null-check
}
int only_an_address(struct dev *d) { int *id = &d->id; return d ? *id : -1; }
int used_on_one_path(struct dev *d, int c) { if (c) note(d->id); return d ? 1 : 0; }
int walks(struct dev *d) { int sum = d->id; while (d) { sum += d->id; d = d->next; } return sum; }

int FN_null_in_a_table(int i) { static struct dev *const some[] = {table, NULL}; return some[i]->id; }

int by_its_bits(int kind, struct dev *given) {
  struct dev *d = NULL;
  if (kind & 12) d = given;
  return kind == 8 ? d->id : 0;
}
int filled_by_later_rounds(int count, struct dev *given) {
  struct dev *all[4] = {NULL, NULL, NULL, NULL};
  int n;
  for (n = 0; n < 4 && n < count; n++) all[n] = given;
  return n > 3 ? all[3]->id : 0;
}

_Noreturn void give_up(void);
static void *allocate_or_give_up(unsigned long bytes) {
  void *memory = malloc(bytes);
  if (!memory && bytes) give_up();
  return memory;
}
int *counts_on_its_allocator(unsigned long bytes) { int *numbers = allocate_or_give_up(bytes); numbers[0] = 1; return numbers; }

#define NEXT_OF(d) ((d)->flags ? (d)->next : NULL)
int a_macro_chooses_null(struct dev *d) { return NEXT_OF(d)->id; }
int the_author_chooses_null(struct dev *d) { return (d->flags ? d->next : NULL)->id; } // finds: null-dereference

char *copy_of(const char *text);
static char *into_or_copy(char *target, const char *text) { return target != text ? copy_of(text) : target; }
int null_asks_for_a_copy(const char *text) { return *into_or_copy(0, text); }

#define ASSERT(condition) ((void)0)
int assertion_is_off(const char *bytes, int count) {
  if (!bytes) ASSERT(count == 0);
  return count > 0 ? *bytes : 0;
}

int a_later_test_may_stand_for_it(struct dev *d, int named) {
  if (d) note(1);
  if (named) return d->id; // finds: possible-null
  return 0;
}
int a_loop_may_not_run(struct dev *d, int count) {
  if (d) note(1);
  for (int i = 0; i < count; i++) note(d->id); // finds: possible-null
  return 0;
}
int an_early_return_is_no_guard(struct dev *d, int failed) {
  if (d) note(1);
  if (failed) return -1;
  return d->id; // finds: null-dereference
}
int a_test_beside_it_is_no_guard(struct dev *d, int loud) {
  if (d) note(1);
  if (loud) note(2);
  return d->id; // finds: null-dereference
}

static void resize(char **buffer, unsigned long bytes) {
  if (bytes == 0) { free(*buffer); *buffer = NULL; return; }
  char *grown = realloc(*buffer, bytes);
  if (!grown) give_up();
  *buffer = grown;
}
char *counts_on_its_size(unsigned long bytes) { char *text = NULL; resize(&text, bytes); text[0] = 0; return text; }

static struct dev *by_flags(int flags) { return flags > 3 ? NULL : &table[flags & 3]; }
int a_test_of_the_argument_may_make_sure(struct dev *d) {
  return d->flags & 1 ? by_flags(d->flags)->id : 0; // finds: possible-null
}
int a_test_of_something_else_does_not(struct dev *d, int id) {
  return d->flags & 1 ? by_flags(id)->id : 0; // finds: null-result
}
int names_all_kinds(int kind) {
  struct dev *d = NULL;
  if (kind == 1) d = &table[0];
  else if (kind == 2) d = &table[1];
  return d->id; // finds: possible-null
}
unsigned long needed(void);
char *grows_as_needed(void) {
  char *text = NULL;
  unsigned long room = 0, want = needed();
  if (want > room && !(text = realloc(text, want))) give_up();
  text[0] = 0; // finds: possible-null
  return text;
}
extern void (*on_fatal_error)(const char *);
int *has_a_handler(void) {
  int *number = malloc(sizeof *number);
  if (!number) on_fatal_error("no memory");
  *number = 1; // finds: possible-null
  return number;
}
int *only_makes_a_note(void) {
  int *number = malloc(sizeof *number);
  if (!number) note(1);
  *number = 1; // finds: null-allocation
  return number;
}
void step(struct dev **);
int loop_that_sets_it_by_address(int n) {
  struct dev *last = NULL;
  for (int i = 0; i < n; i++) step(&last);
  return last->id;
}

static struct dev *by_number(int number) { return number > 3 ? NULL : &table[number & 3]; }
int asserts_in_a_release_build(int number) {
  struct dev *d = by_number(number);
  ASSERT(d != NULL);
  return d->id; // finds: possible-null
}
int asserts_something_else(int number) {
  struct dev *d = by_number(number);
  ASSERT(number >= 0);
  return d->id; // finds: null-result
}
#define STEP(d, n) if (table[(n) & 3].flags == (n)) d = table;
#define GENERATE(name) int name(void) { \
  struct dev *d = NULL; STEP(d, 0) STEP(d, 1) STEP(d, 2) STEP(d, 3) STEP(d, 4) STEP(d, 5) STEP(d, 6) STEP(d, 7) return d->id; }
GENERATE(written_by_a_macro) // finds: possible-null
