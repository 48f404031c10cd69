#ifndef OVEN_HISTORY_H
#define OVEN_HISTORY_H

#include <sqlite3.h>
#include <stdbool.h>

/* Keeps a reading, for tracing a board back to its bake. */
bool history_record(sqlite3 *database, int second, int celsius);

/* The highest temperature on record; false if there is none. */
bool history_peak(sqlite3 *database, int *celsius);

#endif
