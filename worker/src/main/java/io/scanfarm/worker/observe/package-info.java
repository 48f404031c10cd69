/** Seeing which files an analyzer reads, and which it looks for in vain. */
@NullMarked
package io.scanfarm.worker.observe;

import org.jspecify.annotations.NullMarked;
