package io.scanfarm.common.job;

/** What a job cost. CPU time and memory are 0 where they cannot be measured. */
public record Usage(long runMs, long cpuMs, long peakMemoryBytes) {
    public static final Usage NONE = new Usage(0, 0, 0);

    /** The cost of this and then another command. */
    public Usage then(Usage next) {
        return new Usage(runMs + next.runMs, cpuMs + next.cpuMs, Math.max(peakMemoryBytes, next.peakMemoryBytes));
    }
}
