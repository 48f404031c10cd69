/** Paths, programs and safe writes. */
@NullMarked
package io.scanfarm.common.files;

import org.jspecify.annotations.NullMarked;
