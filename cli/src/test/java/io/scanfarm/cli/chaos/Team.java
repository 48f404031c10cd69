package io.scanfarm.cli.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.cli.support.TestFarm;
import io.scanfarm.cli.support.TestProject;
import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.FarmHttp;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.error.InputException;
import io.scanfarm.report.directory.Timing;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** A project that is scanned again and again, each time with its bugs in other places, and that deletes its old scans when its quota is full. */
final class Team {
    private static final int UNITS = 8;
    private static final int EDITS = 3;

    final AtomicInteger scans = new AtomicInteger();
    final AtomicInteger quotaRefusals = new AtomicInteger();
    final AtomicInteger outageRefusals = new AtomicInteger();
    private final TestProject project;
    private final Random random;
    private final FarmHttp api;
    private final SortedSet<String> bugs = new TreeSet<>();

    Team(TestFarm farm, Path home, String token, long seed) {
        project = farm.serving(new TestProject(home))
                .compiledBy(IntStream.range(0, UNITS)
                        .mapToObj(unit -> "gcc -nostdinc -c " + unit + ".c")
                        .toArray(String[]::new));
        project.variables.put("SCANFARM_TOKEN", token);
        random = new Random(seed);
        api = farm.api(token).withRetries(problem -> {});
        IntStream.range(0, UNITS).forEach(this::edit);
    }

    /** Each scan must find exactly the bugs that are there, or be refused for a reason that is true. */
    void scanOnce() {
        random.ints(EDITS, 0, UNITS).forEach(this::edit);
        TestProject.Result result =
                project.analyze("clangsa", "--priority", Api.Priority.values()[random.nextInt(3)].name());
        if (result.exitCode() == 1 && result.err().contains("does not fit into the quota")) {
            quotaRefusals.incrementAndGet();
            deleteOlderHalf();
        } else if (result.exitCode() == 1
                && !result.err().contains("Scan ")
                && result.err().matches("(?s).*(cannot reach the coordinator|has no workers).*")) {
            outageRefusals.incrementAndGet();
            Threads.sleep(Duration.ofSeconds(1));
        } else {
            result.expect(0);
            assertThat(project.places(TestProject.DIVIDE)).containsExactlyElementsOf(bugs);
            assertThat(project.timing().jobs()).hasSize(UNITS).allMatch(Timing.Row::succeeded);
            scans.incrementAndGet();
        }
    }

    long jobs() {
        return (long) scans.get() * UNITS;
    }

    private void edit(int unit) {
        boolean buggy = random.nextBoolean();
        project.write(
                unit + ".c",
                TestProject.dividingBy(buggy ? "0" : "1") + "long edit(void) { return " + random.nextInt() + "; }\n/*"
                        + " ".repeat(20_000) + "*/\n");
        bugs.remove(unit + ".c:1");
        if (buggy) {
            bugs.add(unit + ".c:1");
        }
    }

    private void deleteOlderHalf() {
        List<Api.ScanStatus> own =
                api.get("/scans?limit=1000", Api.ScanList.class).scans();
        for (Api.ScanStatus scan : own.subList(own.size() / 2, own.size())) {
            try {
                api.send("DELETE", "/scans/" + scan.id(), null);
            } catch (InputException answerWasLost) {
                assertThat(answerWasLost).hasMessageContaining("there is no scan");
            }
        }
    }
}
