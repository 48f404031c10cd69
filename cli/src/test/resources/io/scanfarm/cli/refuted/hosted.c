#define _GNU_SOURCE
#include <arpa/inet.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

int isLocal(int socket) {
  struct sockaddr_storage own;
  socklen_t bytes = sizeof own;
  if (getsockname(socket, (struct sockaddr *)&own, &bytes) != 0)
    return 0;
  return own.ss_family == AF_UNIX; // REFUTED
}
int maybeLocal(int socket) {
  struct sockaddr_storage own;
  socklen_t bytes = sizeof own;
  if (socket > 0 && getsockname(socket, (struct sockaddr *)&own, &bytes) != 0)
    return 0;
  return own.ss_family == AF_UNIX; // BUG
}
const char *peerOf(int socket) {
  struct sockaddr_in peer;
  socklen_t bytes = sizeof peer;
  if (getpeername(socket, (struct sockaddr *)&peer, &bytes) != 0)
    return "";
  return inet_ntoa(peer.sin_addr); // REFUTED
}
int hasName(int descriptor) {
  char name[32];
  if (isatty(descriptor) && ttyname_r(descriptor, name, sizeof(name)) == 0) // REFUTED
    return name[0] == '/';
  return 0;
}
int isLong(void) {
  char name[32];
  return strlen(strcat(name, "x")) > 4; // BUG
}

struct sector { char jump[3], code[8]; } first, second;
long offset(void) { return (char *)&first.code - (char *)&first; } // REFUTED
long distance(void) { return (char *)&second.code - (char *)&first; } // BUG

int clearFilter(int socket) { return setsockopt(socket, 1, 2, NULL, 0); } // REFUTED
int setFilter(int socket) { return setsockopt(socket, 1, 2, NULL, 4); } // BUG

// Cppcheck only knows the value where it sees the definition.
#undef AT_FDCWD
#define AT_FDCWD (-100)
int removeHere(const char *name) { return unlinkat(AT_FDCWD, name, 0); } // REFUTED
int removeNowhere(const char *name) { return unlinkat(-1, name, 0); } // BUG
void *mapMemory(void) { return mmap(NULL, 4096, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0); } // REFUTED
void *mapNothing(void) { return mmap(NULL, 4096, PROT_READ, MAP_PRIVATE, -2, 0); } // BUG

union handle { long *mine, *theirs; };
void handOver(void) {
  union handle handle;
  handle.mine = malloc(sizeof(long));
  long *received = handle.theirs; // REFUTED
  free(received);
}
long *replace(long *other) {
  union handle handle;
  handle.mine = malloc(sizeof(long));
  handle.mine = other;
  return handle.mine; // BUG
}

struct text { char *start; };
int firstOf(const struct text **all) {
  struct text *one;
  *(const struct text **)&one = all[0];
  return one->start[0]; // REFUTED
}
void use(struct text *);
void pass(const struct text **all) {
  struct text *one;
  *(const struct text **)&one = all[0];
  use(one); // REFUTED
}
int throughOwn(void) {
  struct text empty, *all[1] = {&empty}, *one;
  one = all[0];
  return one->start[0]; // BUG
}

void error(int status, int number, const char *format, ...);
int exitsWithAStatus(const int *at) {
  if (!at)
    error(1, 0, "missing");
  return *at; // REFUTED
}
int onlyComplains(const int *at) {
  if (!at)
    error(0, 0, "missing");
  return *at; // BUG
}

int start(void);
int main(int count, char **words) {
  FILE *log = fopen(words[count - 1], "w");
  if (log == NULL)
    return 1;
  if (start() != 0)
    return 2; // REFUTED
  if (count > 2)
    return 0; // BUG
  fclose(log);
  if (count > 1)
    return fclose(log); // BUG
  return 0;
}
