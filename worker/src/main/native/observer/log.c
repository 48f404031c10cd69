/* It makes system calls directly, since the C library's functions lead back into the observer. */
#define _GNU_SOURCE
#include "log.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

/* Far above the descriptors that a program expects to get or to close. */
enum { FIRST_DESCRIPTOR = 700, CANNOT_LOG = 125 };

static char log_name[PATH_MAX];
static int descriptor = -1;

static int open_log(void) {
  if (log_name[0] == '\0') {
    const char *folder = getenv("TMPDIR");
    snprintf(log_name, sizeof log_name, "%s/reads", folder == NULL ? "/nonexistent" : folder);
  }
  int low = syscall(SYS_openat, AT_FDCWD, log_name, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0644);
  int high = low < 0 ? -1 : fcntl(low, F_DUPFD_CLOEXEC, FIRST_DESCRIPTOR);
  if (high < 0) {
    return low;
  }
  syscall(SYS_close, low);
  return high;
}

static void append(const char *record, size_t length) {
  if (syscall(SYS_write, descriptor, record, length) == (long)length) {
    return;
  }
  descriptor = open_log();
  if (syscall(SYS_write, descriptor, record, length) != (long)length) {
    /* To go on would give a result whose inputs are not all known. */
    dprintf(STDERR_FILENO, "error: cannot write %s: %s\n", log_name, strerror(errno));
    _exit(CANNOT_LOG);
  }
}

void log_mark(enum record kind) {
  int kept = errno;
  append((char[]){kind, '\0'}, 2);
  errno = kept;
}

/* Returns the length, or less than 1. */
static long name_of(int folder, char *name) {
  if (folder == AT_FDCWD) {
    return syscall(SYS_getcwd, name, PATH_MAX) - 1;
  }
  char link[32];
  snprintf(link, sizeof link, "/proc/self/fd/%d", folder);
  return syscall(SYS_readlinkat, AT_FDCWD, link, name, PATH_MAX);
}

void log_path(enum record kind, int folder, const char *path) {
  if (path == NULL || path[0] == '\0') {
    return;
  }
  int kept = errno;
  char record[2 * PATH_MAX + 3];
  size_t length = strlen(path);
  long above = path[0] == '/' ? 0 : name_of(folder, record + 1);
  if (length > PATH_MAX || (path[0] != '/' && (above < 1 || record[1] != '/'))) {
    log_mark(LOST);
  } else {
    char *end = record + 1 + above;
    record[0] = kind;
    if (path[0] != '/') {
      *end++ = '/';
    }
    append(record, (char *)mempcpy(end, path, length + 1) - record);
  }
  errno = kept;
}

void log_call(int failed, enum record success, int folder, const char *path) {
  if (!failed || errno != EFAULT) {
    log_path(!failed ? success : errno == ENOENT || errno == ENOTDIR ? ABSENT : FOUND, folder, path);
  }
}

int log_probe(enum record success, const char *path) {
  int kept = errno;
  int failed = syscall(SYS_faccessat, AT_FDCWD, path, F_OK) < 0;
  log_call(failed, success, AT_FDCWD, path);
  errno = kept;
  return !failed;
}
