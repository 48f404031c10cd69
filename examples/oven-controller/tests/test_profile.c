#include "check.h"
#include "oven/profile.h"

int main(void) {
  struct profile profile;
  CHECK(profile_parse("125:100,225:50", &profile) == 0);
  CHECK(profile_target(&profile, 50) == 75);
  CHECK(profile_target(&profile, 125) == 175);
  CHECK(profile_target(&profile, 150) == ROOM_CELSIUS);
  profile_free(&profile);
  return 0;
}
