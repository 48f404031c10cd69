#include "oven/ramp.h"

enum { COOL = -1, HEAT = 1 };
enum { HEATING_PER_SECOND = 3, COOLING_PER_SECOND = -2 };

int ramp_seconds(int from_celsius, int to_celsius) {
  char direction = HEAT;
  if (to_celsius < from_celsius) {
    direction = COOL;
  }
  int rate = 0;
  if (direction == HEAT) {
    rate = HEATING_PER_SECOND;
  } else if (direction == COOL) {
    rate = COOLING_PER_SECOND;
  }
  return (to_celsius - from_celsius) / rate;
}
