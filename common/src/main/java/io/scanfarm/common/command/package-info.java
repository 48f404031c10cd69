/** How a translation unit is compiled, and by what. */
@NullMarked
package io.scanfarm.common.command;

import org.jspecify.annotations.NullMarked;
