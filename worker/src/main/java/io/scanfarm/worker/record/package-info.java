/** Runs a build, and records the programs that it starts. */
@NullMarked
package io.scanfarm.worker.record;

import org.jspecify.annotations.NullMarked;
