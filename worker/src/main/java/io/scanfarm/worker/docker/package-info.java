/** The sandbox seam on Docker. */
@NullMarked
package io.scanfarm.worker.docker;

import org.jspecify.annotations.NullMarked;
