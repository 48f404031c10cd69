/** {@code scanfarm scans}: the scans that a farm has. */
@NullMarked
package io.scanfarm.cli.scans;

import org.jspecify.annotations.NullMarked;
