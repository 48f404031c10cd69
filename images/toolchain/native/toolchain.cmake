# The image's own machine. With no CMAKE_SYSTEM_NAME, CMake knows that it is not cross-compiling.
set(CMAKE_C_COMPILER gcc)
set(CMAKE_CXX_COMPILER g++)
