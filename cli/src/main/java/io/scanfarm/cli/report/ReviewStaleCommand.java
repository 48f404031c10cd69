package io.scanfarm.cli.report;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.common.text.Words;
import io.scanfarm.report.review.StaleReviews;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** Lists suppressions that can go. */
@Command(
        name = "stale",
        sortOptions = false,
        description = "List the comments and rules that no longer suppress anything.",
        footer = "%nExit code: 0 there are none; 1 could not read; 2 there are some.")
final class ReviewStaleCommand implements Callable<ExitCode> {
    @ParentCommand
    ReviewCommand parent;

    @Parameters(
            arity = "1..*",
            paramLabel = "DIR",
            description = "Report directories: those of all the project's configurations.")
    List<Path> inputs = new ArrayList<>();

    @Mixin
    ReportOptions reports = new ReportOptions();

    @Override
    public ExitCode call() {
        Environment environment = parent.environment;
        ReportOptions.Opened opened = reports.open(inputs, environment);
        StaleReviews.Verdict verdict = StaleReviews.in(opened.report(), opened.ruleFile());
        verdict.stale()
                .forEach(stale -> environment
                        .console()
                        .print(environment.shorten(stale.file()) + ":" + stale.line() + ": warning: " + stale.what()
                                + " suppresses nothing"));
        environment
                .console()
                .say(
                        Words.count(verdict.stale().size(), "stale suppression")
                                + (verdict.undecided() == 0
                                        ? "."
                                        : "; " + verdict.undecided()
                                                + " more match no finding, but their checker may not have been through their code."));
        return verdict.stale().isEmpty() ? ExitCode.DONE : ExitCode.FINDINGS;
    }
}
