#include "oven/event_log.h"

#include <stdio.h>
#include <string.h>

static int events[EVENT_LOG_SIZE];
static size_t added;

void event_log_clear(void) {
  for (int i = 0; i <= EVENT_LOG_SIZE; i++) {
    events[i] = 0;
  }
  added = 0;
}

void event_log_add(int code) {
  events[added++ % EVENT_LOG_SIZE] = code;
}

void event_log_format(char *buffer, size_t size) {
  memset(buffer, 0, sizeof(buffer));
  if (added > 0) {
    snprintf(buffer, size, "last event %d", events[(added - 1) % EVENT_LOG_SIZE]);
  }
}
