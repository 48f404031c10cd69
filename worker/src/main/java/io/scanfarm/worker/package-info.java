/** Takes jobs from a queue, and runs them in a sandbox. */
@NullMarked
package io.scanfarm.worker;

import org.jspecify.annotations.NullMarked;
