/** Clang's analysis across units: indexing each unit, linking the indexes, and choosing what a unit may import. */
@NullMarked
package io.scanfarm.worker.program;

import org.jspecify.annotations.NullMarked;
