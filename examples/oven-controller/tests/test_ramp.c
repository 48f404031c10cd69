#include "check.h"
#include "oven/ramp.h"

int main(void) {
  CHECK(ramp_seconds(25, 175) == 50);
  CHECK(ramp_seconds(240, 40) == 100);
  return 0;
}
