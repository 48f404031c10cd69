package io.scanfarm.cli.test;

import io.scanfarm.cli.console.Console;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.job.TestRun;
import io.scanfarm.common.text.Texts;
import io.scanfarm.common.text.Words;
import io.scanfarm.report.directory.Report;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What {@code test} prints: what went wrong in full, and then one line for each target. */
final class TestNarrator {
    private static final int LONGEST_OUTPUT = 6000;

    private final Environment environment;
    private final Console console;

    TestNarrator(Environment environment) {
        this.environment = environment;
        this.console = environment.console();
    }

    void results(List<TargetResult> results, List<Report.Entry> findings) {
        results.forEach(this::problems);
        for (Report.Entry entry : findings) {
            Finding finding = entry.finding();
            console.print(finding.location().withFile(environment::shorten) + ": " + finding.message() + " ["
                    + finding.checker() + "]"
                    + entry.onlyOn().map(text -> " (" + text + ")").orElse(""));
        }
        console.table(results.stream()
                .map(result -> List.of(result.target().name(), tally(result), times(result)))
                .toList());
    }

    private void problems(TargetResult result) {
        String target = result.target().name();
        if (result.run().isEmpty()) {
            console.error("cannot test " + target + ": " + result.failure().cause());
            if (!result.messages().isEmpty()) {
                console.say(indented(result.messages()));
            }
        }
        for (TestRun.Case test : result.cases()) {
            if (test.status().isBad()) {
                console.print(words(test.status()).toUpperCase(Locale.ROOT) + " " + test.name() + " on " + target + ": "
                        + test.reason());
                if (!test.output().isBlank()) {
                    console.print(indented(test.output()));
                }
            }
        }
    }

    private static String tally(TargetResult result) {
        return result.run().isEmpty()
                ? "not tested"
                : Stream.of(TestRun.Status.values())
                        .filter(status -> result.count(status) > 0)
                        .map(status -> result.count(status) + " " + words(status))
                        .collect(Collectors.joining(", "));
    }

    private static String times(TargetResult result) {
        return result.run()
                .map(run -> "built in " + Words.duration(run.buildMs()) + ", tested in "
                        + Words.duration(run.cases().stream()
                                .mapToLong(TestRun.Case::runMs)
                                .sum()))
                .orElse("");
    }

    private static String words(TestRun.Status status) {
        return status.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private static String indented(String output) {
        return Texts.shorten(output.strip(), LONGEST_OUTPUT).indent(2).stripTrailing();
    }
}
