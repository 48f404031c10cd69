set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR @PROCESSOR@)
set(CMAKE_C_COMPILER @TARGET@-gcc)
set(CMAKE_CXX_COMPILER @TARGET@-g++)

# With Debian's multiarch the target's libraries are in /usr/lib/@TARGET@, and share /usr/include.
set(CMAKE_LIBRARY_ARCHITECTURE @TARGET@)
list(APPEND CMAKE_SYSTEM_PREFIX_PATH /usr/@TARGET@)
set(ENV{PKG_CONFIG_LIBDIR} /usr/lib/@TARGET@/pkgconfig:/usr/share/pkgconfig)

if(NOT CMAKE_CROSSCOMPILING_EMULATOR)
  set(CMAKE_CROSSCOMPILING_EMULATOR /opt/scanfarm/emulate)
endif()
