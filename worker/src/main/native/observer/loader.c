/*
 * The half of the observer that the dynamic loader reports to (LD_AUDIT): the libraries that it tries and loads.
 *
 * It must need no library. The loader would search for that before it reports anything, and it never looks into a folder
 * again once it has found it absent.
 */
#define _GNU_SOURCE
#include <fcntl.h>
#include <limits.h>
#include <link.h>

#include "log.h"

static char **environment;

__attribute__((constructor)) static void start(int count __attribute__((unused)), char **words __attribute__((unused)), char **variables) {
  environment = variables;
}

char **log_environment(void) { return environment; }

/* The place of the last slash, or -1. */
static int last_slash(const char *name) {
  int last = -1;
  for (int place = 0; name[place] != '\0'; place++) {
    last = name[place] == '/' ? place : last;
  }
  return last;
}

#pragma GCC visibility push(default)

unsigned la_version(unsigned version) {
  log_mark(LOADER_WATCHED);
  log_probe(READ, "/etc/ld.so.preload");
  log_probe(READ, "/etc/ld.so.cache");
  return version < LAV_CURRENT ? version : LAV_CURRENT;
}

char *la_objsearch(const char *name, uintptr_t *cookie __attribute__((unused)), unsigned origin __attribute__((unused))) {
  int slash = last_slash(name);
  if (slash >= 0 && !log_probe(READ, name) && slash < PATH_MAX) {
    /* The folder's absence stands for all later searches in it. */
    char folder[PATH_MAX];
    for (int place = 0; place <= slash; place++) {
      folder[place] = place < slash ? name[place] : '\0';
    }
    log_probe(FOUND, folder);
  }
  return (char *)name;
}

unsigned la_objopen(struct link_map *library, Lmid_t space __attribute__((unused)), uintptr_t *cookie __attribute__((unused))) {
  if (last_slash(library->l_name) >= 0) {
    log_path(READ, AT_FDCWD, library->l_name);
  }
  return 0;
}
