package io.scanfarm.cli.report;

import io.scanfarm.cli.console.Console;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.common.Internal;
import io.scanfarm.report.directory.Report;
import io.scanfarm.report.export.Export;
import io.scanfarm.report.export.Selection;
import io.scanfarm.report.merge.Items;
import io.scanfarm.report.review.ReviewRule;
import io.scanfarm.report.review.Reviewed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints or exports the findings of report directories. */
@Command(
        name = "parse",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Print or export the findings of report directories.",
        footer = "%nExit code: 0 no findings; 1 could not read; 2 findings are outstanding.")
public final class ParseCommand implements Callable<ExitCode> {
    private final Environment environment;
    private final Optional<Printer> printer;

    @Parameters(arity = "1..*", paramLabel = "DIR", description = "Report directories of scanfarm or CodeChecker.")
    List<Path> inputs = new ArrayList<>();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    FilterOptions filters = new FilterOptions();

    @Mixin
    BoardFilter boards = new BoardFilter();

    @Mixin
    AssigneeOptions assignees = new AssigneeOptions();

    @Mixin
    MergeOption merging = new MergeOption();

    @Mixin
    ReportOptions reports = new ReportOptions();

    @Option(
            names = "--refuted",
            description =
                    "Show the findings that are set apart as refuted or unconfirmed, with the reasons, in place of the others.")
    void showRefuted(boolean refuted) {
        reports.refuted = refuted;
    }

    public ParseCommand(Environment environment) {
        this(environment, List.of(), Optional.empty());
    }

    /** With review rules that go before the project's own. */
    @Internal
    public ParseCommand(Environment environment, List<ReviewRule> rules, Optional<Printer> printer) {
        this.environment = environment;
        this.printer = printer;
        reports.firstRules = rules;
    }

    @Override
    public ExitCode call() throws IOException {
        Console console = environment.console();
        Optional<Export> export = output.export();
        ReportOptions.Opened opened = reports.open(inputs, boards, environment);
        Report report = opened.report();
        Items items = merging.of(opened.verdict());
        List<Reviewed> chosen = assignees.apply(
                filters.apply(report, opened.findings(), environment), report, reports.scans, environment);
        Selection selection = output.select(
                opened.verdict(),
                opened.findings(),
                items.collapse(chosen),
                reports.refuted ? "refuted finding" : "finding",
                console);
        if (export.isPresent()) {
            output.write(export.get(), selection, environment);
        } else if (printer.isPresent()) {
            printer.get().print(selection, output.printSteps);
        } else {
            output.print(selection, true, console);
        }
        int hidden = opened.findings().size() - chosen.size();
        console.say(selection.summary().replaceFirst("^no", "No")
                + (hidden > 0 ? "; " + hidden + " more reviewed or filtered out." : "."));
        Caveats.tell(opened, console);
        return !reports.refuted && selection.hasOutstanding() ? ExitCode.FINDINGS : ExitCode.DONE;
    }
}
