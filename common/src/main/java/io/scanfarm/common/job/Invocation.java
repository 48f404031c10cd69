package io.scanfarm.common.job;

import java.util.List;
import java.util.SortedMap;

/**
 * A command that a job ran, complete enough to run again.
 *
 * @param arguments with {@link #SCRATCH} for the job's temporary folder
 * @param supportFiles the files that scanfarm wrote into that folder or one below it, by name, likewise with {@link #SCRATCH}
 */
public record Invocation(String directory, List<String> arguments, SortedMap<String, String> supportFiles) {
    public static final String SCRATCH = "<scratch>";

    /**
     * The variable that analyzers start with; it changes only their speed. Huge pages for the heap spare them most
     * page faults. Without the mask, the loader of glibc up to 2.36 tries a hundred folders named after the processor.
     */
    public static final String TUNING = "GLIBC_TUNABLES=glibc.malloc.hugetlb=1:glibc.cpu.hwcap_mask=0";
}
