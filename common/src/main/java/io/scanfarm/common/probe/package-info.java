/** Asks a compiler for its target, macros and include folders, on this machine or in an image. */
@NullMarked
package io.scanfarm.common.probe;

import org.jspecify.annotations.NullMarked;
