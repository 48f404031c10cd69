extern volatile unsigned status, data;
void note(unsigned);
int unknown(unsigned *);

static int fetch(unsigned *value) {
  if (status & 1) return -5;
  *value = data;
  return 0;
}
static int wrapped(unsigned *value) { int result = unknown(0); if (result) return result; *value = 1; return 0; }
static int optional(unsigned *value) { if (value) *value = 1; return 0; }

unsigned ignores_the_failure(void) {
  unsigned v;
  fetch(&v);
  return v + 1; // finds: uninitialised-output
}
void prints_on_failure(void) {
  unsigned v;
  if (fetch(&v) < 0) note(v); // finds: uninitialised-output
}
unsigned checks(void) { unsigned v; return fetch(&v) ? 0 : v + 1; }
unsigned presets(void) { unsigned v = 0; (void)fetch(&v); return v + 1; }
int only_copies(unsigned *out) { unsigned v; int result = fetch(&v); *out = v; return result; }
unsigned tests_for_negative(void) { unsigned v; return wrapped(&v) < 0 ? 0 : v + 1; }
unsigned always_written(void) { unsigned v; optional(&v); return v + 1; }

int is_ready(void);
struct port { int mode; };
static void poll(unsigned *value) { if (is_ready()) *value = data; }
static void by_mode(struct port *port, unsigned *value) {
  switch (port->mode) {
  case 0: *value = 1; break;
  case 1: *value = 2; break;
  }
}
static void poll_and_tell(unsigned *value, int *got) { *got = 0; if (is_ready()) { *value = data; *got = 1; } }
unsigned cannot_know(void) { unsigned v; poll(&v); return v + 1; } // finds: uninitialised-output
#define EITHER(name) int name = 0; if (is_ready()) name = 1;
unsigned among_many_paths(void) {
  EITHER(a) EITHER(b) EITHER(c) EITHER(d)
  unsigned v;
  poll(&v);
  return v + a + b + c + d; // finds: uninitialised-output
}
unsigned knows_the_mode(struct port *port) { unsigned v; by_mode(port, &v); return v + 1; }
unsigned is_told(void) { unsigned v; int got; poll_and_tell(&v, &got); return got ? v + 1 : 0; }

union any_address { int *number; char *text; } __attribute__((transparent_union));
int accept(int, union any_address, unsigned *);
int through_a_transparent_union(int listener) {
  int peer;
  unsigned bytes = sizeof peer;
  return accept(listener, &peer, &bytes) < 0 ? 0 : peer + 1; // finds: leak
}

int control(void);
long ask(void);
static int controlled(unsigned *value) { int result = control(); if (result == 0) *value = 1; return result; }
static long asked(unsigned *value) { long result = ask(); if (result == 0) *value = 1; return result; }
unsigned minus_one_is_the_failure(void) { unsigned v; return controlled(&v) == -1 ? 0 : v + 1; }
unsigned keeps_the_status_in_an_int(void) { unsigned v; int result = asked(&v); return result ? 0 : v + 1; }
static int sample(unsigned *value) { if (status & 2) return -5; *value = data; return 0; }
unsigned tests_for_another_failure(void) { unsigned v; return sample(&v) == -1 ? 0 : v + 1; } // finds: uninitialised-output
