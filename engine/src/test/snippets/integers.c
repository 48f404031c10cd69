#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

int ids[4], counts[4];
int slot_of(int id) { for (int i = 0; i < 4; i++) if (ids[i] == id) return i; return -1; }

void as_an_index(int id) { counts[slot_of(id)]++; } // finds: negative-result
void as_a_length(int id, char *to) { memset(to, 0, slot_of(id)); } // finds: negative-result
void checked(int id) { int slot = slot_of(id); if (slot != -1) counts[slot]++; }

int unsigned_status(int id) { unsigned slot = slot_of(id); return slot < 0 ? -1 : 0; } // finds: unsigned-error-code
int narrow_status(int id) { uint8_t slot = slot_of(id); return slot >= 0 ? 0 : -1; } // finds: unsigned-error-code
int above_zero(int file, char *to) { size_t n = read(file, to, 8); return n > 0 ? 1 : 0; } // finds: unsigned-error-code
int a_range(unsigned mode) { if (mode < 0 || mode > 3) return -1; return 0; }

uint64_t product(uint32_t block, uint32_t size) { return block * size; } // finds: overflow-before-widening
uint64_t shift(uint32_t megabytes) { return megabytes << 20; } // finds: overflow-before-widening
uint64_t widened_first(uint32_t block, uint32_t size) { return (uint64_t)block * size; }
uint64_t small(uint8_t rows, uint8_t columns) { return rows * columns; }
uint64_t guarded(uint32_t block) { return block < 1000 ? block * 512 : 0; }
size_t wide_by_chance(unsigned rows, unsigned columns) { return rows * columns; }

uint64_t spreads(const uint8_t *b) { return b[3] << 24 | b[0]; } // finds: sign-extension
uint64_t stays(const uint8_t *b) { return (uint32_t)b[3] << 24 | b[0]; }

static int share(int total, int parts) { return total / parts; }
static int safe_share(int total, int parts) { return parts ? total / parts : 0; }
int by_zero(void) { return share(10, 0) + safe_share(10, 0); } // finds: division-by-zero
int by_input(void) { int n = 1; scanf("%d", &n); return 10 % n; } // finds: division-by-zero
int by_checked_input(void) { int n = 1; scanf("%d", &n); return n > 0 ? 10 % n : 0; }

uint64_t a_short_count(uint16_t sector, int size) { return sector * size; }

int range_in_two_statements(unsigned item) {
  if (item < 0) return -22;
  if (item >= 12) return -22;
  return slot_of(item);
}
int failure_apart_from_the_range(int id) {
  unsigned slot = slot_of(id);
  if (slot < 0) return -2; // finds: unsigned-error-code
  if (slot >= 12) return -22;
  return 0;
}

int end_of_input_is_a_character_too(int id) { return isxdigit(slot_of(id)); }

unsigned long long bits_in(unsigned bytes_times_eight) { int bytes = bytes_times_eight / 8; return bytes << 3; }
