/** The process's surroundings: its output, its variables, its exit code. */
@NullMarked
package io.scanfarm.cli.console;

import org.jspecify.annotations.NullMarked;
