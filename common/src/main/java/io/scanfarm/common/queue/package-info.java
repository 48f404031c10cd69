/** The queue seam: jobs out to workers, reports back. */
@NullMarked
package io.scanfarm.common.queue;

import org.jspecify.annotations.NullMarked;
