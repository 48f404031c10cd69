#ifndef OVEN_RAMP_H
#define OVEN_RAMP_H

/* How many seconds the oven needs at least to get from one temperature to another. */
int ramp_seconds(int from_celsius, int to_celsius);

#endif
