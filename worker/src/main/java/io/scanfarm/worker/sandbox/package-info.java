/** The sandbox seam: where a job's commands run. */
@NullMarked
package io.scanfarm.worker.sandbox;

import org.jspecify.annotations.NullMarked;
