/** Takes calls that were written for CodeChecker, and carries them out with scanfarm's own commands. */
@NullMarked
package io.scanfarm.cli.codechecker;

import org.jspecify.annotations.NullMarked;
