# The image that jobs run in. Build it with images/build.
ARG BASE=debian:bookworm-slim
FROM ${BASE}

ARG LLVM=22
RUN apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
      clang-${LLVM} clang-tidy-${LLVM} cppcheck gcc g++ libc6-dev python3 strace \
 && rm -rf /var/lib/apt/lists/*

COPY runner.c /tmp/runner.c
RUN gcc -O2 -static -Wall -Wextra -o /usr/local/bin/scanfarm-runner /tmp/runner.c && rm /tmp/runner.c

LABEL io.scanfarm.name="native" io.scanfarm.runner="1"
