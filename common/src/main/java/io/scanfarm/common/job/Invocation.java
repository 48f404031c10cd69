package io.scanfarm.common.job;

import java.util.List;
import java.util.SortedMap;

/**
 * A command that a job ran, complete enough to run again.
 *
 * @param arguments with {@link #SCRATCH} for the job's temporary folder
 * @param supportFiles the files that scanfarm wrote into that folder, by name
 */
public record Invocation(String directory, List<String> arguments, SortedMap<String, String> supportFiles) {
    public static final String SCRATCH = "<scratch>";
}
