#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
void use(const char *);

static void open_log(const char *name) {
  char path[64];
  sprintf(path, "%s.log", name);
  use(path);
}

void from_the_environment(void) {
  char path[64];
  const char *home = getenv("HOME");
  if (home) sprintf(path, "%s/.settings", home); // finds: out-of-bounds
}
void with_a_precision(void) {
  char path[64];
  const char *home = getenv("HOME");
  if (home) sprintf(path, "%.40s/.settings", home);
}
char *into_new_memory(void) {
  char *path;
  const char *home = getenv("HOME");
  return home && asprintf(&path, "%s/%s", home, "a name of some length") >= 0 ? path : NULL;
}
void of_unknown_length(const char *name) { open_log(name); }

int main(int argc, char **argv) {
  char name[32];
  int option;
  while ((option = getopt(argc, argv, "a:b:c:")) != -1) {
    if (option == 'a') strcpy(name, optarg); // finds: out-of-bounds
    if (option == 'b' && strlen(optarg) < sizeof name) strcpy(name, optarg);
    if (option == 'c') snprintf(name, sizeof name, "%s", optarg);
  }
  if (argc < 6) return 1;
  strcpy(name, argv[1]); // finds: out-of-bounds
  if (strlen(argv[2]) >= sizeof name) return 1;
  use(argv[0]);
  strcpy(name, argv[2]);
  open_log(argv[3]); // finds: out-of-bounds
  char *copy = malloc(strlen(argv[4]) + 1);
  if (copy) strcpy(copy, argv[4]);
  if (!strcmp(argv[5], "fast")) strcpy(name, argv[5]);
  return system(argv[1]);
}
