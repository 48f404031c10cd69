/** Cppcheck. */
@NullMarked
package io.scanfarm.worker.cppcheck;

import org.jspecify.annotations.NullMarked;
