#include "oven/thermocouple.h"

enum { OPEN_PROBE = 1 << 2 };

bool thermocouple_decode(uint16_t frame, int32_t *celsius) {
  if (frame & OPEN_PROBE) {
    return false;
  }
  *celsius = ((frame >> 3) & 0xfff) / 4;
  return true;
}
