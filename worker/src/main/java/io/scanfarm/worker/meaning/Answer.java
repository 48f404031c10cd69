package io.scanfarm.worker.meaning;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the plug-in says of a unit.
 *
 * @param known whether the request had its meaning, so that the analysis was cut short
 * @param sources the files that the meaning stands for
 * @param layout absent for a unit that is known by its text
 */
record Answer(
        boolean known,
        Meaning meaning,
        List<String> sources,
        @Nullable Layout layout) {}
