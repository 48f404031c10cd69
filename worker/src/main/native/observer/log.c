/* It does without the C library, whose functions lead back into one half of the observer and are absent from the other. */
#define _GNU_SOURCE
#include "log.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stddef.h>
#include <unistd.h>

#include "system.h"

/* Far above the descriptors that a program expects to get or to close. */
enum { FIRST_DESCRIPTOR = 700, CANNOT_LOG = 125 };

static char log_name[PATH_MAX];
static long descriptor = -1;

/* Copies as much of a text as fits before `limit`, and returns the place of its NUL. */
static char *put(char *place, const char *limit, const char *text) {
  while (*text != '\0' && place < limit - 1) {
    *place++ = *text++;
  }
  *place = '\0';
  return place;
}

static const char *temporary_folder(void) {
  for (char **variable = log_environment(); variable != NULL && *variable != NULL; variable++) {
    const char *wanted = "TMPDIR=", *text = *variable;
    while (*wanted != '\0' && *wanted == *text) {
      wanted++, text++;
    }
    if (*wanted == '\0') {
      return text;
    }
  }
  return "/nonexistent";
}

static long open_log(void) {
  if (log_name[0] == '\0') {
    const char *limit = log_name + sizeof log_name;
    put(put(log_name, limit, temporary_folder()), limit, "/reads");
  }
  long low = system_call(SYS_openat, AT_FDCWD, (long)log_name, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0644);
  long high = low < 0 ? -1 : system_call(SYS_fcntl, low, F_DUPFD_CLOEXEC, FIRST_DESCRIPTOR, 0);
  if (high < 0) {
    return low;
  }
  system_call(SYS_close, low, 0, 0, 0);
  return high;
}

static int write_all(long to, const char *bytes, long length) { return system_call(SYS_write, to, (long)bytes, length, 0) == length; }

static void append(const char *record, long length) {
  if (descriptor >= 0 && write_all(descriptor, record, length)) {
    return;
  }
  descriptor = open_log();
  if (!write_all(descriptor, record, length)) {
    /* To go on would give a result whose inputs are not all known. */
    static const char message[] = "error: cannot write the list of files read. Is the temporary folder full?\n";
    write_all(STDERR_FILENO, message, sizeof message - 1);
    system_call(SYS_exit_group, CANNOT_LOG, 0, 0, 0);
  }
}

void log_mark(enum record kind) { append((char[]){kind, '\0'}, 2); }

/* Returns the length, or less than 1. */
static long name_of(int folder, char *name) {
  if (folder == AT_FDCWD) {
    return system_call(SYS_getcwd, (long)name, PATH_MAX, 0, 0) - 1;
  }
  char digits[12], link[32];
  char *first = digits + sizeof digits - 1;
  *first = '\0';
  unsigned rest = folder;
  do {
    *--first = '0' + rest % 10;
  } while ((rest /= 10) > 0);
  put(put(link, link + sizeof link, "/proc/self/fd/"), link + sizeof link, first);
  return system_call(SYS_readlinkat, AT_FDCWD, (long)link, (long)name, PATH_MAX);
}

void log_path(enum record kind, int folder, const char *path) {
  if (path == NULL || path[0] == '\0') {
    return;
  }
  char record[2 * PATH_MAX + 4];
  char *start = record + 1;
  if (path[0] != '/') {
    long above = name_of(folder, start);
    if (above < 1 || *start != '/') {
      log_mark(LOST);
      return;
    }
    start += above;
    *start++ = '/';
  }
  record[0] = kind;
  char *end = put(start, start + PATH_MAX + 1, path);
  if (path[end - start] == '\0') {
    append(record, end + 1 - record);
  } else {
    log_mark(LOST);
  }
}

void log_call(int error, enum record success, int folder, const char *path) {
  if (error != EFAULT) {
    log_path(error == 0 ? success : error == ENOENT || error == ENOTDIR ? ABSENT : FOUND, folder, path);
  }
}

int log_probe(enum record success, const char *path) {
  int error = -system_call(SYS_faccessat, AT_FDCWD, (long)path, F_OK, 0);
  log_call(error, success, AT_FDCWD, path);
  return error == 0;
}
