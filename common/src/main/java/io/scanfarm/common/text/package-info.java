/** Text as people save and type it. */
@NullMarked
package io.scanfarm.common.text;

import org.jspecify.annotations.NullMarked;
