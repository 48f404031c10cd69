/* Runs a profile against a simple model of an oven. */
#include <stdio.h>

#include "oven/event_log.h"
#include "oven/pid.h"
#include "oven/profile.h"

int main(int argc, char **argv) {
  struct profile profile;
  if (profile_parse(argc > 1 ? argv[1] : "150:90,180:60,240:45", &profile) != 0) {
    fputs("usage: oven-simulator DEGREES:SECONDS,...\n", stderr);
    return 1;
  }
  struct pid pid = {.proportional_gain = 2048, .integral_gain = 16};
  int32_t tenths = ROOM_CELSIUS * 10;
  for (int second = 0; second < 240; second++) {
    int power = pid_step(&pid, profile_target(&profile, second), tenths / 10);
    tenths += power / 4 - (tenths / 10 - ROOM_CELSIUS) / 40;
    if (second % 20 == 0) {
      event_log_add(power);
      printf("%3d s  %3d C  %3d %%\n", second, (int)(tenths / 10), power);
    }
  }
  profile_free(&profile);
  return 0;
}
