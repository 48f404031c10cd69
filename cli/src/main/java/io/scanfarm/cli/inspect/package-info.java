/** The commands that say what a machine or a farm has. */
@NullMarked
package io.scanfarm.cli.inspect;

import org.jspecify.annotations.NullMarked;
