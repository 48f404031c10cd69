/** Report hashes, equal to CodeChecker's. */
@NullMarked
package io.scanfarm.report.hash;

import org.jspecify.annotations.NullMarked;
