#ifndef OVEN_EVENT_LOG_H
#define OVEN_EVENT_LOG_H

#include <stddef.h>

enum { EVENT_LOG_SIZE = 16 };

void event_log_clear(void);
void event_log_add(int code);
void event_log_format(char *buffer, size_t size);

#endif
