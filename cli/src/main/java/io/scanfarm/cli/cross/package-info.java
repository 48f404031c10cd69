/** Uses toolchain images in place of compilers that this machine lacks: for a database's units, and for a CMake project's targets. */
@NullMarked
package io.scanfarm.cli.cross;

import org.jspecify.annotations.NullMarked;
