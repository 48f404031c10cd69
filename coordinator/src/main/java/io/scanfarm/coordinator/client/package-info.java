/** The command line's way into this module: it opens a project, snapshots it, and schedules a scan in its own process. */
@NullMarked
package io.scanfarm.coordinator.client;

import org.jspecify.annotations.NullMarked;
