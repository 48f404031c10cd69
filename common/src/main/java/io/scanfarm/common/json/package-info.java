/** The one JSON dialect of messages and stored records. */
@NullMarked
package io.scanfarm.common.json;

import org.jspecify.annotations.NullMarked;
