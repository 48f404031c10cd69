/* The half of the observer that the dynamic loader reports to (LD_AUDIT): the libraries that it tries and loads. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <limits.h>
#include <link.h>
#include <stdio.h>
#include <string.h>

#include "log.h"

#pragma GCC visibility push(default)

unsigned la_version(unsigned version) {
  log_mark(LOADER_WATCHED);
  log_probe(READ, "/etc/ld.so.preload");
  log_probe(READ, "/etc/ld.so.cache");
  return version < LAV_CURRENT ? version : LAV_CURRENT;
}

char *la_objsearch(const char *name, uintptr_t *cookie __attribute__((unused)), unsigned origin __attribute__((unused))) {
  const char *slash = strrchr(name, '/');
  if (slash != NULL && !log_probe(READ, name)) {
    /* The loader never looks into a folder again once it has found it absent. */
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s", (int)(slash - name), name);
    log_probe(FOUND, folder);
  }
  return (char *)name;
}

unsigned la_objopen(struct link_map *library, Lmid_t space __attribute__((unused)), uintptr_t *cookie __attribute__((unused))) {
  if (strchr(library->l_name, '/') != NULL) {
    log_path(READ, AT_FDCWD, library->l_name);
  }
  return 0;
}
