/** Translating a build's flags into those that an analyzer accepts. */
@NullMarked
package io.scanfarm.worker.flags;

import org.jspecify.annotations.NullMarked;
