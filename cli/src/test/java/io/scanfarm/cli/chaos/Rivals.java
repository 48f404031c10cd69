package io.scanfarm.cli.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.cli.support.Eventually;
import io.scanfarm.cli.support.TestProject;
import io.scanfarm.common.api.Api;
import io.scanfarm.common.text.Words;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Projects that compete for slots and for disk. Their jobs only sleep, and what is checked is when they run. */
final class Rivals {
    private static final int JOB_MILLIS = 1500;

    private Rivals() {}

    /** When a job ran, by the clock of this machine. */
    private record Span(long from, long to) {
        long millisWithin(Span other) {
            return Math.max(0, Math.min(to, other.to) - Math.max(from, other.from));
        }
    }

    static void mergeRequest(Arena arena) throws IOException {
        String nightly = sleep(arena, "nightly", 60, JOB_MILLIS, "schedule");
        try {
            Eventually.holds(
                    "the nightly scan fills the farm",
                    () -> arena.farm.scan(nightly).finished() > 0);
            String request = sleep(arena, "merge-request", 1, JOB_MILLIS, "merge_request_event");
            arena.operate("scans", "wait", request);
            long submitted = arena.farm.scan(request).createdAt();
            long started = spans(arena, request).get(0).from();

            // A worker may have begun one more while the job was on its way.
            assertThat(spans(arena, nightly))
                    .filteredOn(job -> job.from() > submitted && job.from() < started)
                    .hasSizeLessThanOrEqualTo(Arena.WORKERS.size());
            assertThat(arena.farm.scan(request).labels().priority()).isEqualTo(Api.Priority.HIGH);
            Table.add("  its job started after " + Words.duration(started - submitted) + ", beside jobs of "
                    + Words.duration(JOB_MILLIS));
        } finally {
            arena.operate("scans", "cancel", nightly);
        }
    }

    /** The lighter project has the longer jobs, so that shares by the number of jobs would come out near 1 to 1. */
    static void weights(Arena arena) throws IOException {
        arena.operate("projects", "set", "heavy", "--weight", "3");
        String light = sleep(arena, "light", 100, JOB_MILLIS, "push");
        String heavy = sleep(arena, "heavy", 150, JOB_MILLIS / 3, "push");
        try {
            arena.operate("scans", "wait", heavy);
        } finally {
            arena.operate("scans", "cancel", light);
        }

        List<Span> heavyJobs = spans(arena, heavy);
        Span both = new Span(
                heavyJobs.get(0).from(), heavyJobs.get(heavyJobs.size() - 1).from());
        double ratio = (double) millisWithin(heavyJobs, both) / millisWithin(spans(arena, light), both);
        Table.add(String.format(Locale.ROOT, "  the slots' time was shared %.1f to 1", ratio));
        assertThat(ratio).isBetween(2.4, 3.75);
    }

    static void slotLimit(Arena arena) {
        arena.operate("projects", "set", "capped", "--max-slots", "1");
        String scan = sleep(arena, "capped", 3, JOB_MILLIS, "push");
        arena.operate("scans", "wait", scan);

        List<Span> jobs = spans(arena, scan);
        assertThat(jobs).hasSize(3);
        assertThat(IntStream.range(1, jobs.size()))
                .allMatch(i -> jobs.get(i).from() >= jobs.get(i - 1).to());
    }

    static void quota(Arena arena) {
        arena.operate("projects", "set", "greedy", "--quota", "3M");
        TestProject greedy = arena.tiny("greedy");
        greedy.variables.put(
                "SCANFARM_TOKEN",
                arena.operate("tokens", "create", "greedy", "--project", "greedy")
                        .strip());
        greedy.write("table.txt", arena.noise(2_000_000));
        greedy.analyze("clangsa").expect(0);
        String first = arena.latest().orElseThrow().id();

        greedy.write("table.txt", arena.noise(2_000_000));
        assertThat(greedy.analyze("clangsa", "--no-cache").expect(1).err())
                .contains("does not fit into the quota of the project 'greedy'", "of 3.0 MB");
        arena.tiny("modest").analyze("clangsa").expect(0);

        greedy.run("scans", "delete", first).expect(0);
        greedy.analyze("clangsa", "--no-cache").expect(0);
        assertThat(greedy.places(TestProject.DIVIDE)).containsExactly("a.c:1");
    }

    /** Starts a scan as a GitLab pipeline with this source would, and returns its id. */
    private static String sleep(Arena arena, String name, int jobs, int millis, String source) {
        TestProject project = arena.tiny(name);
        project.variables.put("CI_PIPELINE_SOURCE", source);
        project.write(
                ".scanfarm.yml",
                "tools: {slow: {image: native, command: [sh, -c, 'sleep " + millis / 1000.0
                        + "', '{file}'], files: '*.slow', format: regex, pattern: '(?<file>.*):(?<line>.*):(?<message>.*)'}}\n");
        IntStream.range(0, jobs).forEach(i -> project.write(i + ".slow", name + i));
        return project.analyze("slow", "--detach", "--project", name)
                .expect(0)
                .out()
                .strip();
    }

    private static List<Span> spans(Arena arena, String scan) {
        long start = arena.farm.scan(scan).createdAt();
        return arena
                .farm
                .api(arena.farm.token)
                .get("/scans/" + scan + "/results", Api.ResultPage.class)
                .results()
                .stream()
                .map(job -> new Span(
                        start + job.queueMs(),
                        start + job.queueMs() + job.usage().runMs()))
                .sorted(Comparator.comparingLong(Span::from))
                .toList();
    }

    private static long millisWithin(List<Span> jobs, Span time) {
        return jobs.stream().mapToLong(job -> job.millisWithin(time)).sum();
    }
}
