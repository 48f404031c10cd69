/** The command line. */
@NullMarked
package io.scanfarm.cli;

import org.jspecify.annotations.NullMarked;
