#include "check.h"
#include "oven/history.h"

int main(void) {
  sqlite3 *database = NULL;
  int peak = 0;
  CHECK(sqlite3_open(":memory:", &database) == SQLITE_OK);
  CHECK(!history_peak(database, &peak));
  CHECK(history_record(database, 0, 25) && history_record(database, 200, 240) && history_record(database, 260, 90));
  CHECK(history_peak(database, &peak) && peak == 240);
  CHECK(sqlite3_close(database) == SQLITE_OK);
  return 0;
}
