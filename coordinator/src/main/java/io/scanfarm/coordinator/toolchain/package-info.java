/** Asking the build's compilers about their targets. */
@NullMarked
package io.scanfarm.coordinator.toolchain;

import org.jspecify.annotations.NullMarked;
