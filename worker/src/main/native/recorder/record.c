#define _GNU_SOURCE
#include "record.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <time.h>
#include <unistd.h>

/* Generous: CompileCalls.java decides. */
static int may_name_source(const char *word) {
  const char *dot = strrchr(word, '.');
  return word[0] == '@' || strncmp(word, "-x", 2) == 0 || (dot != NULL && dot[1] != '\0' && strchr("cChHiImMsS", dot[1]) != NULL);
}

static int steers_compiler(const char *variable) {
  static const char *const starts[] = {"PATH=", "CPATH=", "C_INCLUDE_PATH=", "CPLUS_INCLUDE_PATH=", "CC=", "CXX="};
  for (size_t index = 0; index < sizeof starts / sizeof *starts; index++) {
    if (strncmp(variable, starts[index], strlen(starts[index])) == 0) {
      return 1;
    }
  }
  return 0;
}

static int put(int file, enum field kind, const char *text) {
  struct iovec parts[] = {{(char[]){kind}, 1}, {(char *)text, strlen(text) + 1}};
  return writev(file, parts, 2) == (ssize_t)(1 + parts[1].iov_len);
}

static int put_response(int file, const char *path) {
  struct stat status;
  /* To read a pipe would take its content from the compiler. */
  int response = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
  if (response < 0) {
    return 1;
  }
  char block[4096];
  int whole = write(file, (char[]){RESPONSE}, 1) == 1;
  for (ssize_t length; whole && (length = read(response, block, sizeof block)) > 0;) {
    ssize_t text = strnlen(block, length);
    whole = write(file, block, text) == text;
  }
  close(response);
  return whole && write(file, "", 1) == 1;
}

void record(const char *folder, char name[LONGEST_NAME], const char *program, char *const words[], char *const variables[]) {
  int wanted = 0;
  for (int index = 1; words[0] != NULL && words[index] != NULL; index++) {
    wanted |= may_name_source(words[index]);
  }
  if (!wanted) {
    return;
  }
  char own[LONGEST_NAME], path[PATH_MAX];
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  snprintf(own, sizeof own, "%012lld%09ld-%d", (long long)now.tv_sec, now.tv_nsec, (int)getpid());
  snprintf(path, sizeof path, "%s/%s", folder, own);
  int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644);
  if (file < 0) {
    dprintf(STDERR_FILENO, "scanfarm log: cannot write %s, so a call of %s is not recorded\n", path, program);
    return;
  }
  int whole = put(file, PARENT, name) && put(file, DIRECTORY, getcwd(path, sizeof path) == NULL ? "" : path) && put(file, PROGRAM, program);
  for (int index = 1; whole && words[index] != NULL; index++) {
    whole = put(file, ARGUMENT, words[index]) && (words[index][0] != '@' || put_response(file, words[index] + 1));
  }
  for (int index = 0; whole && variables != NULL && variables[index] != NULL; index++) {
    whole = !steers_compiler(variables[index]) || put(file, VARIABLE, variables[index]);
  }
  if (whole) {
    put(file, END, "");
  }
  close(file);
  strcpy(name, own);
}
