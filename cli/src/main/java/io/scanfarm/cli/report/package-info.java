/** The commands that read report directories. */
@NullMarked
package io.scanfarm.cli.report;

import org.jspecify.annotations.NullMarked;
