/** The HTTP API, on Vert.x. */
@NullMarked
package io.scanfarm.coordinator.http;

import org.jspecify.annotations.NullMarked;
