/* System calls without the C library. Each returns its result, or the negated error number. errno stays as it is. */
#ifndef SCANFARM_SYSTEM_H
#define SCANFARM_SYSTEM_H

#include <sys/syscall.h>

static inline long system_call(long number, long first, long second, long third, long fourth) {
#if defined(__x86_64__)
  register long last __asm__("r10") = fourth;
  __asm__ volatile("syscall" : "+a"(number) : "D"(first), "S"(second), "d"(third), "r"(last) : "rcx", "r11", "memory");
  return number;
#elif defined(__aarch64__)
  register long x8 __asm__("x8") = number, x0 __asm__("x0") = first, x1 __asm__("x1") = second;
  register long x2 __asm__("x2") = third, x3 __asm__("x3") = fourth;
  __asm__ volatile("svc 0" : "+r"(x0) : "r"(x8), "r"(x1), "r"(x2), "r"(x3) : "memory");
  return x0;
#else
#error The observer knows x86-64 and AArch64.
#endif
}

#endif
