/** The Clang Static Analyzer. */
@NullMarked
package io.scanfarm.worker.clangsa;

import org.jspecify.annotations.NullMarked;
