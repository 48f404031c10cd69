/** Writes a compile database from a build. */
@NullMarked
package io.scanfarm.cli.record;

import org.jspecify.annotations.NullMarked;
