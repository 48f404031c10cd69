/** {@code scanfarm analyze}. */
@NullMarked
package io.scanfarm.cli.analyze;

import org.jspecify.annotations.NullMarked;
