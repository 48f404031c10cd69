/** Asks an image's compiler about itself. */
@NullMarked
package io.scanfarm.worker.probe;

import org.jspecify.annotations.NullMarked;
