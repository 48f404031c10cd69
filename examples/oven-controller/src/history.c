#include "oven/history.h"

#include <stddef.h>

bool history_record(sqlite3 *database, int second, int celsius) {
  char *sql = sqlite3_mprintf("CREATE TABLE IF NOT EXISTS readings (second, celsius);"
                              "INSERT INTO readings VALUES (%d, %d)",
                              second, celsius);
  bool stored = sql != NULL && sqlite3_exec(database, sql, NULL, NULL, NULL) == SQLITE_OK;
  sqlite3_free(sql);
  return stored;
}

bool history_peak(sqlite3 *database, int *celsius) {
  sqlite3_stmt *query = NULL;
  bool found = sqlite3_prepare_v2(database, "SELECT max(celsius) FROM readings", -1, &query, NULL) == SQLITE_OK &&
               sqlite3_step(query) == SQLITE_ROW;
  if (found) {
    *celsius = sqlite3_column_int(query, 0);
  }
  sqlite3_finalize(query);
  return found;
}
