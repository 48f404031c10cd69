#include "check.h"
#include "oven/thermocouple.h"

int main(void) {
  int32_t celsius = 0;
  CHECK(thermocouple_decode(400 << 3, &celsius) && celsius == 100);
  CHECK(!thermocouple_decode(1 << 2, &celsius));
  return 0;
}
