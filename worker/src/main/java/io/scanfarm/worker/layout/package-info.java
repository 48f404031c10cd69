/** Snapshots laid out as files on a worker's disk. */
@NullMarked
package io.scanfarm.worker.layout;

import org.jspecify.annotations.NullMarked;
