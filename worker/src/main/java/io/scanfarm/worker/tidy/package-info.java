/** clang-tidy. */
@NullMarked
package io.scanfarm.worker.tidy;

import org.jspecify.annotations.NullMarked;
