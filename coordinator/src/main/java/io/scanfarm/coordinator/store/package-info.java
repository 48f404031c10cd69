/** The coordinator's durable state, in SQLite. */
@NullMarked
package io.scanfarm.coordinator.store;

import org.jspecify.annotations.NullMarked;
