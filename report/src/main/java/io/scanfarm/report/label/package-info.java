/** Our severities and profiles for the analyzers' checkers. */
@NullMarked
package io.scanfarm.report.label;

import org.jspecify.annotations.NullMarked;
