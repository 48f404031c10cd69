/** Reuses an analyzer's result for a unit that means the same as an earlier one. Clang's side is in {@code src/main/native/meaning}. */
@NullMarked
package io.scanfarm.worker.meaning;

import org.jspecify.annotations.NullMarked;
