/** A unit as the build's preprocessor sees it: which lines are compiled, and what the system's headers define. */
@NullMarked
package io.scanfarm.worker.preprocess;

import org.jspecify.annotations.NullMarked;
