#include "check.h"
#include "oven/pid.h"

int main(void) {
  struct pid pid = {.proportional_gain = 512};
  CHECK(pid_step(&pid, 110, 100) == 20);
  CHECK(pid_step(&pid, 240, 25) == 100);
  CHECK(pid_step(&pid, 25, 240) == 0);
  return 0;
}
