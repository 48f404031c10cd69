/** The coordinator's HTTP API, as both its sides see it. */
@NullMarked
package io.scanfarm.common.api;

import org.jspecify.annotations.NullMarked;
