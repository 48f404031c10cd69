/** Judgements on findings, from source comments, rule files and spreadsheets. */
@NullMarked
package io.scanfarm.report.review;

import org.jspecify.annotations.NullMarked;
