/*
 * The first process of every job container. It starts commands for the worker, which costs a
 * fork and not a `docker exec`.
 *
 * Protocol, version 1. For each command the worker writes the file `command` into the scratch
 * folder (the working folder, then the arguments, each ended by NUL) and sends one line to our
 * standard input: the time limit in milliseconds. The command's output goes to the files `stdout`
 * and `stderr` beside it. We answer with one line:
 *
 *     <exit code> <1 if it timed out> <CPU milliseconds> <peak memory in KiB>
 *
 * When standard input closes, the worker is gone: we exit, and the container goes with us.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { CANNOT_START = 127, KILLED_BY_SIGNAL = 128 };

static _Noreturn void fail(const char *what) {
  fprintf(stderr, "%s: %s\n", what, strerror(errno));
  _exit(CANNOT_START);
}

static void redirect(int descriptor, const char *name, int flags) {
  int opened = open(name, flags | O_CLOEXEC, 0644);
  if (opened < 0 || dup2(opened, descriptor) < 0) {
    fail(name);
  }
}

static _Noreturn void become_command(const sigset_t *blocked) {
  sigprocmask(SIG_UNBLOCK, blocked, NULL);
  redirect(STDIN_FILENO, "/dev/null", O_RDONLY);
  redirect(STDOUT_FILENO, "stdout", O_WRONLY | O_CREAT | O_TRUNC);
  redirect(STDERR_FILENO, "stderr", O_WRONLY | O_CREAT | O_TRUNC);

  FILE *file = fopen("command", "re");
  if (file == NULL) {
    fail("command");
  }
  char **words = NULL;
  size_t count = 0;
  for (;; count++) {
    size_t size = 0;
    if ((words = realloc(words, (count + 1) * sizeof *words)) == NULL) {
      fail("command");
    }
    words[count] = NULL;
    if (getdelim(&words[count], &size, '\0', file) < 0) {
      break;
    }
  }
  words[count] = NULL;
  if (count < 2) {
    errno = EINVAL;
    fail("command");
  }
  if (chdir(words[0]) < 0) {
    fail(words[0]);
  }
  execvp(words[1], words + 1);
  fail(words[1]);
}

static long long now_ms(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static long long to_ms(struct timeval time) { return time.tv_sec * 1000LL + time.tv_usec / 1000; }

static void run(long long limit_ms, int exits, const sigset_t *blocked) {
  pid_t child = fork();
  if (child < 0) {
    fail("fork");
  }
  if (child == 0) {
    become_command(blocked);
  }
  long long deadline = now_ms() + limit_ms;
  int status = 0;
  int timed_out = 0;
  struct rusage usage;
  while (wait4(child, &status, timed_out ? 0 : WNOHANG, &usage) != child) {
    long long left = deadline - now_ms();
    struct pollfd events[] = {{.fd = exits, .events = POLLIN}, {.fd = STDIN_FILENO, .events = POLLIN}};
    struct signalfd_siginfo seen;
    if (left <= 0) {
      timed_out = 1;
      kill(-1, SIGKILL);
    } else if (poll(events, 2, left < 60000 ? (int)left : 60000) > 0) {
      if (events[1].revents != 0 || read(exits, &seen, sizeof seen) < 0) {
        _exit(0);
      }
    }
  }
  /* Nothing that a command left behind may touch its output while the worker reads it. */
  kill(-1, SIGKILL);
  while (wait(NULL) > 0) {
  }
  printf("%d %d %lld %ld\n", WIFEXITED(status) ? WEXITSTATUS(status) : KILLED_BY_SIGNAL + WTERMSIG(status), timed_out,
         to_ms(usage.ru_utime) + to_ms(usage.ru_stime), usage.ru_maxrss);
  fflush(stdout);
}

int main(void) {
  if (getpid() != 1) {
    /* Anywhere else, kill(-1) would end every process of the user. */
    fputs("scanfarm-runner only runs as the first process of a container\n", stderr);
    return 1;
  }
  /* Keeps commands, which share our user, away from our descriptors in /proc. */
  prctl(PR_SET_DUMPABLE, 0);
  /* The C library drops this variable where our start changed the SELinux domain. We start in the scratch folder. */
  char *scratch = getcwd(NULL, 0);
  if (scratch == NULL || setenv("TMPDIR", scratch, 0) < 0) {
    fail("TMPDIR");
  }
  sigset_t blocked;
  sigemptyset(&blocked);
  sigaddset(&blocked, SIGCHLD);
  sigprocmask(SIG_BLOCK, &blocked, NULL);
  int exits = signalfd(-1, &blocked, SFD_CLOEXEC);
  if (exits < 0) {
    fail("signalfd");
  }
  char line[32];
  while (fgets(line, sizeof line, stdin) != NULL) {
    run(strtoll(line, NULL, 10), exits, &blocked);
  }
  return 0;
}
