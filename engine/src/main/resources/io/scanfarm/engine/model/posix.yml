# POSIX, and common extensions to it. docs/engine.md describes the form.

# Memory
posix_memalign:
  - stores new memory of $3 bytes at $1; returns 0
  - returns positive
asprintf, vasprintf:
  - stores new memory at $1; returns 0..
  - writes $1; returns -1
bzero, explicit_bzero: needs room for $2 bytes at $1; writes $1

# Descriptors
open, open64, creat: [returns new descriptor, returns -1, dereferences $1]
openat, socket, dup, epoll_create, epoll_create1, eventfd: [returns new descriptor, returns -1]
accept, accept4:
  - writes $2, $3; returns new descriptor
  - returns -1
mkstemp:
  - writes $1; returns new descriptor
  - returns -1
close: frees $1
read, pread, recv:
  - needs room for $3 bytes at $2; fills $2 with input; returns 0.. up to $3
  - writes $2; returns -1
recvfrom:
  - needs room for $3 bytes at $2; fills $2 with input; writes $5, $6; returns 0.. up to $3
  - writes $2, $5, $6; returns -1
readlink:
  - needs room for $3 bytes at $2; writes $2; returns 0.. up to $3
  - writes $2; returns -1
write, pwrite, send: reads $3 bytes at $2; returns -1..
lseek: returns -1..
ntohs, ntohl: returns as input anything
fsync, ftruncate, fchmod, fchown, flock, listen, bind, connect, setsockopt, shutdown: returns -1..0
stat, lstat, fstat:
  - writes $2; returns 0
  - returns -1
access, unlink, mkdir, rmdir, chdir, chmod: dereferences $1; returns -1..0

# Streams and folders
fdopen:
  - keeps $1; returns new file
  - keeps $1; returns null
popen: [returns new file, returns null, runs the command $1]
pclose: dereferences $1; frees $1
fileno, fseeko, ftello, readdir, rewinddir: dereferences $1
opendir: [returns new directory, returns null]
closedir: dereferences $1; frees $1

# Look-ups
getpwnam, getpwuid, getgrnam, getgrgid, gethostbyname: [returns a valid pointer, returns null]
getaddrinfo:
  - stores new memory at $4; returns 0
  - returns not 0
freeaddrinfo: frees $1

# The process
execl, execlp: runs the command $1...; returns -1
execv, execvp, execve: runs the command $1; returns -1
syslog, vsyslog: prints with the format $2
error, error_at_line: when $1 is 0; returns
_exit, pthread_exit, siglongjmp: never returns
setuid, seteuid, setgid, setegid, setreuid, setregid, setresuid, setresgid, chroot: returns -1..0; must be checked

# Locks. Taking one only fails where the program is already wrong, so the models do not let it.
pthread_mutex_lock, pthread_spin_lock, pthread_rwlock_rdlock, pthread_rwlock_wrlock: dereferences $1; locks $1; returns 0
pthread_mutex_trylock, pthread_mutex_timedlock, pthread_spin_trylock, pthread_rwlock_tryrdlock, pthread_rwlock_trywrlock:
  - locks $1; returns 0
  - returns positive
pthread_mutex_unlock, pthread_spin_unlock, pthread_rwlock_unlock: dereferences $1; unlocks $1
pthread_mutex_init, pthread_mutex_destroy, pthread_cond_init, pthread_cond_destroy: dereferences $1
