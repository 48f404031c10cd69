#include "oven/pid.h"

enum { INTEGRAL_LIMIT = 2000, FULL_POWER = 100 };

static int32_t clamp(int32_t value, int32_t low, int32_t high) {
  return value < low ? low : value > high ? high : value;
}

int pid_step(struct pid *pid, int32_t target_celsius, int32_t actual_celsius) {
  int32_t error = target_celsius - actual_celsius;
  pid->integral = clamp(pid->integral + error, -INTEGRAL_LIMIT, INTEGRAL_LIMIT);
  int32_t power = (pid->proportional_gain * error + pid->integral_gain * pid->integral) / 256;
  return (int)clamp(power, 0, FULL_POWER);
}
