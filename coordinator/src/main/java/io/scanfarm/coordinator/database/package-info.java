/** From a build's compile database to normalised commands. */
@NullMarked
package io.scanfarm.coordinator.database;

import org.jspecify.annotations.NullMarked;
