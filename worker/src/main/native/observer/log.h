/*
 * The log that both halves of the observer append to: the file `reads` in $TMPDIR.
 *
 * A record is one letter, a text, and a NUL. Preload.java reads them.
 */
#ifndef SCANFARM_LOG_H
#define SCANFARM_LOG_H

enum record {
  /* These are followed by an absolute path. */
  ABSENT = 'A',
  FOUND = 'F',
  READ = 'R',
  /* Each program that starts writes both of these. One that does not is static, or has lost its environment. */
  CALLS_WATCHED = 'C',
  LOADER_WATCHED = 'L',
  STARTING = 'S',
  NOT_STARTED = 'N',
  /* A path could not be made absolute. */
  LOST = '?',
};

/* The program's environment. Each half defines this. */
char **log_environment(void);

void log_mark(enum record kind);

/* `folder` is a descriptor, or AT_FDCWD. */
void log_path(enum record kind, int folder, const char *path);

/* Logs the outcome of a call on a path. `error` is its error number, or 0. */
void log_call(int error, enum record success, int folder, const char *path);

/* Looks whether a path is there, and logs the answer. */
int log_probe(enum record success, const char *path);

#endif
