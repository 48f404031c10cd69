# Debian 13's GCC 14, Cppcheck 2.17 and Java 21, for scripts/test --debian-13.
ARG BASE=debian:trixie-slim
FROM ${BASE}

RUN mkdir -p /usr/share/man/man1 \
 && apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
      openjdk-21-jdk-headless maven clang-22 clang-tidy-22 cppcheck gcc g++ libc6-dev python3 strace time \
      libclang-22-dev llvm-22-dev ccache cmake make meson ninja-build git unzip \
      g++-aarch64-linux-gnu gcc-arm-none-eabi libnewlib-arm-none-eabi gcc-or1k-elf gcc-avr avr-libc \
 && rm -rf /var/lib/apt/lists/*
