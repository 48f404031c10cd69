/** Builds a CMake project for its targets and runs its tests, under QEMU where need be. */
@NullMarked
package io.scanfarm.cli.test;

import org.jspecify.annotations.NullMarked;
