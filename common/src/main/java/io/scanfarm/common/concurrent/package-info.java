/** Threads and bounded memories. */
@NullMarked
package io.scanfarm.common.concurrent;

import org.jspecify.annotations.NullMarked;
