/** Configures, builds and tests a CMake project in an image. */
@NullMarked
package io.scanfarm.worker.cmake;

import org.jspecify.annotations.NullMarked;
