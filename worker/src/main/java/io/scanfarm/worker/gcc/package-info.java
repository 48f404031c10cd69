/** GCC's static analyzer. */
@NullMarked
package io.scanfarm.worker.gcc;

import org.jspecify.annotations.NullMarked;
