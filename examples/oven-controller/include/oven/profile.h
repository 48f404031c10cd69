#ifndef OVEN_PROFILE_H
#define OVEN_PROFILE_H

#include <stddef.h>

enum { ROOM_CELSIUS = 25, PROFILE_MAX_STAGES = 8 };

/* A ramp from the stage before it to this temperature. */
struct stage {
  int celsius;
  int seconds;
};

struct profile {
  struct stage *stages;
  size_t count;
};

/* Reads "150:90,217:60", degrees and seconds for each stage. Returns 0, or -1 if it is malformed. */
int profile_parse(const char *text, struct profile *profile);
int profile_target(const struct profile *profile, int second);
void profile_free(struct profile *profile);

#endif
