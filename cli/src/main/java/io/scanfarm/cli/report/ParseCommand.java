package io.scanfarm.cli.report;

import io.scanfarm.cli.console.Console;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.AtomicFiles;
import io.scanfarm.common.text.Words;
import io.scanfarm.report.directory.FailedJob;
import io.scanfarm.report.directory.Report;
import io.scanfarm.report.directory.ReportReader;
import io.scanfarm.report.export.JsonExport;
import io.scanfarm.report.export.PathPrefixes;
import io.scanfarm.report.export.TextExport;
import io.scanfarm.report.source.SourceLines;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints or exports the findings of report directories. */
@Command(
        name = "parse",
        sortOptions = false,
        description = "Print or export the findings of report directories.",
        footer = "%nExit code: 0 no findings; 1 could not read; 2 findings are outstanding.")
public final class ParseCommand implements Callable<ExitCode> {
    private final Environment environment;

    @Parameters(arity = "1..*", paramLabel = "DIR", description = "Report directories of scanfarm or CodeChecker.")
    List<Path> inputs = new ArrayList<>();

    @Option(
            names = {"-e", "--export"},
            paramLabel = "FORMAT",
            description = "json.")
    @Nullable
    String format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "PATH",
            description = "Where the export goes. Default: standard output.")
    @Nullable
    Path output;

    @Option(names = "--print-steps", description = "Print each finding's bug path, notes and macro expansions.")
    boolean printSteps;

    @Option(
            names = "--trim-path-prefix",
            arity = "1..*",
            paramLabel = "PREFIX",
            description = "Remove this from the start of paths.")
    List<String> prefixes = new ArrayList<>();

    @Option(
            names = "--target",
            arity = "1..*",
            paramLabel = "TARGET",
            description = "Only findings that occur on these targets.")
    List<String> targets = new ArrayList<>();

    public ParseCommand(Environment environment) {
        this.environment = environment;
    }

    @Override
    public ExitCode call() throws IOException {
        if (format == null ? output != null : !format.equalsIgnoreCase("json")) {
            throw new InputException("choose a format to export with -e: json.");
        }
        Console console = environment.console();
        Report all = ReportReader.read(inputs);
        Report report = new Report(
                all.entries().stream()
                        .filter(entry -> targets.isEmpty() || !Collections.disjoint(targets, entry.targets()))
                        .toList(),
                all.failures(),
                all.targets());
        PathPrefixes trim = new PathPrefixes(prefixes);
        if (format == null) {
            TextExport text = new TextExport(trim, SourceLines.onDisk(), printSteps);
            report.entries().forEach(entry -> text.format(entry).forEach(console::print));
        } else if (output == null) {
            JsonExport.write(report, trim, console.output());
        } else {
            AtomicFiles.write(output, out -> JsonExport.write(report, trim, out));
        }
        console.say(Words.count(report.entries().size(), "finding") + ".");
        if (!report.failures().isEmpty()) {
            FailedJob first = report.failures().get(0);
            console.warn(
                    "the report is incomplete: " + Words.count(report.failures().size(), "job")
                            + " failed, the first on " + trim.trim(first.file()) + ": " + first.cause());
        }
        return report.entries().isEmpty() ? ExitCode.DONE : ExitCode.FINDINGS;
    }
}
