/** Turns the reports of UndefinedBehaviorSanitizer into findings. */
@NullMarked
package io.scanfarm.worker.ubsan;

import org.jspecify.annotations.NullMarked;
