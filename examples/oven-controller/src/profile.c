#include "oven/profile.h"

#include <stdlib.h>

int profile_parse(const char *text, struct profile *profile) {
  struct stage *stages = calloc(PROFILE_MAX_STAGES, sizeof *stages);
  if (stages == NULL) {
    return -1;
  }
  size_t count = 0;
  while (*text != '\0' && count < PROFILE_MAX_STAGES) {
    char *end = NULL;
    stages[count].celsius = (int)strtol(text, &end, 10);
    if (*end != ':') {
      return -1;
    }
    stages[count++].seconds = (int)strtol(end + 1, &end, 10);
    text = *end == ',' ? end + 1 : end;
  }
  profile->stages = stages;
  profile->count = count;
  return 0;
}

static int ramp(int from, int to, int elapsed, int seconds) {
  return from + (to - from) * elapsed / seconds;
}

int profile_target(const struct profile *profile, int second) {
  int from = ROOM_CELSIUS;
  for (size_t i = 0; i < profile->count; i++) {
    const struct stage *stage = &profile->stages[i];
    if (stage->seconds == 0 || second < stage->seconds) {
      return ramp(from, stage->celsius, second, stage->seconds);
    }
    second -= stage->seconds;
    from = stage->celsius;
  }
  return ROOM_CELSIUS;
}

void profile_free(struct profile *profile) {
  free(profile->stages);
  profile->stages = NULL;
  profile->count = 0;
}
