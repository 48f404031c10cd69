/** What two or more modules share. */
@NullMarked
package io.scanfarm.common;

import org.jspecify.annotations.NullMarked;
