# The images that jobs run in, one for each target. images/build knows the arguments of each.
# An argument is declared as late as it can be, so that the layers above it are shared.
ARG BASE=debian:bookworm-slim
FROM ${BASE}

ARG LLVM=22
RUN apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
      clang-${LLVM} clang-tidy-${LLVM} cppcheck gcc g++ libc6-dev python3 strace \
 && rm -rf /var/lib/apt/lists/*

COPY scanfarm-install /usr/local/bin/
RUN scanfarm-install cmake make ninja-build pkgconf

# The program that runs the target's programs; empty if none is needed, or none can.
ARG EMULATOR=
RUN [ -z "${EMULATOR}" ] || scanfarm-install qemu-user

ARG PACKAGES=
RUN [ -z "${PACKAGES}" ] || scanfarm-install ${PACKAGES}

# SYSTEM is native, linux or bare-metal. TARGET is the triple before the compilers' names.
ARG NAME=native
ARG SYSTEM=native
ARG TARGET=
ARG PROCESSOR=
COPY runner.c ${SYSTEM}/ /opt/scanfarm/
RUN cd /opt/scanfarm \
 && gcc -O2 -static -Wall -Wextra -o /usr/local/bin/scanfarm-runner runner.c && rm runner.c \
 && sed -i "s/@TARGET@/${TARGET}/g; s/@PROCESSOR@/${PROCESSOR}/g" ./* \
 && if [ -n "${EMULATOR}" ]; then mkdir -p runtime/usr && ln -s "/usr/${TARGET}/lib" runtime/usr/lib; fi

# Jobs do not run as root, and see a project at its own path, which may be below root's home.
RUN chmod 755 /root

LABEL io.scanfarm.runner="1" \
      io.scanfarm.name="${NAME}" \
      io.scanfarm.target="${TARGET}" \
      io.scanfarm.toolchain-file="/opt/scanfarm/toolchain.cmake" \
      io.scanfarm.emulator="${EMULATOR}"
