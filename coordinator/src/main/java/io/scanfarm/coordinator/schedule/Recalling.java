package io.scanfarm.coordinator.schedule;

import io.scanfarm.coordinator.cache.Lookup;
import org.jspecify.annotations.Nullable;

/**
 * How a task takes part in reuse by meaning.
 *
 * @param miss why the cache had no result for its files; absent if it runs to verify one
 * @param lastMeaning what its unit, or a variant that is taken to be equal, meant when it last ran; empty if that is not known
 * @param verify whether it is to check a result that it could reuse
 */
record Recalling(Lookup.@Nullable Miss miss, String lastMeaning, boolean verify) {}
