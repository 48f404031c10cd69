/** Whose fault it is when scanfarm cannot go on. */
@NullMarked
package io.scanfarm.common.error;

import org.jspecify.annotations.NullMarked;
