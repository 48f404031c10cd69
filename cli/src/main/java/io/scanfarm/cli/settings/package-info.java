/** Settings from flags, the environment and {@code .scanfarm.yml}. */
@NullMarked
package io.scanfarm.cli.settings;

import org.jspecify.annotations.NullMarked;
