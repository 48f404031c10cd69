/** Keeps the default checkers quiet on what is right in firmware and only looks like a bug. */
@NullMarked
package io.scanfarm.worker.idiom;

import org.jspecify.annotations.NullMarked;
