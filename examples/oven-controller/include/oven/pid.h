#ifndef OVEN_PID_H
#define OVEN_PID_H

#include <stdint.h>

/* Gains are in 1/256 of a percent of heater power for each degree. */
struct pid {
  int32_t proportional_gain;
  int32_t integral_gain;
  int32_t integral;
};

/* The heater's power for the next second, from 0 to 100 percent. */
int pid_step(struct pid *pid, int32_t target_celsius, int32_t actual_celsius);

#endif
