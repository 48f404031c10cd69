/** Child processes on this machine. */
@NullMarked
package io.scanfarm.common.process;

import org.jspecify.annotations.NullMarked;
