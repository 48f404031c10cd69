/** What analyzers find. */
@NullMarked
package io.scanfarm.common.finding;

import org.jspecify.annotations.NullMarked;
