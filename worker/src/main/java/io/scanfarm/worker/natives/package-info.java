/** The libraries that run inside the analyzers' processes. */
@NullMarked
package io.scanfarm.worker.natives;

import org.jspecify.annotations.NullMarked;
