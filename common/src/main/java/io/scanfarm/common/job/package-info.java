/** Jobs, and what comes of them. */
@NullMarked
package io.scanfarm.common.job;

import org.jspecify.annotations.NullMarked;
