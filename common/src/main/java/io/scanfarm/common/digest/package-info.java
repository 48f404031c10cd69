/** Names for content. */
@NullMarked
package io.scanfarm.common.digest;

import org.jspecify.annotations.NullMarked;
