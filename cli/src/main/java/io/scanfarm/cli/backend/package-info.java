/** Where a scan runs: in this process, or on a farm. */
@NullMarked
package io.scanfarm.cli.backend;

import org.jspecify.annotations.NullMarked;
