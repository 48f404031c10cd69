package io.scanfarm.worker.declared;

import io.scanfarm.common.checker.Checker;
import io.scanfarm.common.checker.Declaration;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.process.ExitStatus;
import io.scanfarm.common.text.TextFiles;
import io.scanfarm.common.text.Words;
import io.scanfarm.report.foreign.SourcePaths;
import io.scanfarm.report.foreign.ToolOutput;
import io.scanfarm.worker.analyzer.Hashing;
import io.scanfarm.worker.sandbox.Workspace;
import io.scanfarm.worker.session.JobFailed;
import io.scanfarm.worker.session.JobSession;
import io.scanfarm.worker.session.Run;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs one job of a declared tool, in the source root and on relative paths, so that every checkout gives the same result. */
public final class DeclaredAnalyzer {
    private static final String OUTPUT = "findings";
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(file|file-list|output|root|group)}");
    private static final Pattern ERROR = Pattern.compile("(?i)\\W*[\\w.]*(error|exception)\\b.");
    private static final int LONGEST_CAUSE = 200;

    private final JobSession session;
    private final Declaration tool;
    private final String group;
    private final List<String> files;

    private DeclaredAnalyzer(JobSession session, Declaration tool) {
        this.session = session;
        this.tool = tool;
        this.group = Declaration.groupOf(session.command());
        this.files = tool.scope() == Declaration.Scope.FILE
                ? List.of(session.root().portable(session.command().file()))
                : listed(Declaration.filesOf(group));
    }

    /**
     * Analyses a file, or the project.
     *
     * @throws JobFailed unless the tool ended well and its findings could be read
     */
    public static Analysis analyze(JobSession session, Declaration tool) {
        return new DeclaredAnalyzer(session, tool).run();
    }

    private Analysis run() {
        Run run = session.runUnknownProgram(
                tool.command().stream().flatMap(this::expand).toList(),
                session.root().path());
        requireSuccess(run);
        Hashing hashing = new Hashing(session);
        return session.analysis(
                findingsOf(run).stream()
                        .filter(this::isWanted)
                        .map(finding -> hashing.ofDiagnostic(finding, finding.steps()))
                        .toList(),
                List.of(),
                files);
    }

    private void requireSuccess(Run run) {
        if (run.exitCode() == ExitStatus.CANNOT_START
                || run.stderr().matches("(?s)\\S*strace: Can(no|')t (stat|find).*")) {
            throw failed(
                    run,
                    "cannot start " + tool.command().get(0) + " or a program that it needs"
                            + (session.isOnBuildMachine()
                                    ? ""
                                    : ", in the image " + session.platform().name()) + reason(run));
        }
        if (!tool.success().contains(run.exitCode())) {
            throw failed(
                    run,
                    "ended with exit code " + run.exitCode() + ", which is not among its 'success' codes"
                            + reason(run));
        }
    }

    private List<Finding> findingsOf(Run run) {
        SourcePaths paths = new SourcePaths(
                session.root(),
                Stream.concat(files.stream(), listed(Declaration.READS).stream())
                        .toList(),
                path -> session.read(path).isPresent());
        ToolOutput output = new ToolOutput(
                tool.name(),
                tool.output(),
                paths,
                new Location(session.root().absolute(files.get(0)), 1, 1),
                session::read);
        List<Finding> findings;
        try {
            output.complaintIn(run.stdout() + "\n" + run.stderr()).ifPresent(line -> {
                throw failed(run, "did not see everything: " + line);
            });
            findings = output.read(text());
        } catch (InputException e) {
            throw failed(
                    run,
                    "gave no usable " + tool.output().format().name().toLowerCase(Locale.ROOT) + " output: "
                            + e.getMessage() + reason(run));
        }
        // Lines that nothing matches look the same as no findings, but for the exit code.
        if (findings.isEmpty() && !run.succeeded() && tool.success().contains(0) && !output.isStructured()) {
            throw failed(
                    run,
                    "ended with exit code " + run.exitCode() + " and no line that reads as a finding" + reason(run));
        }
        if (findings.isEmpty() && !output.isStructured() && !text().isBlank()) {
            session.notice(
                    tool.name()
                            + " printed text in which no line reads as a finding. If some should, check its 'format' or 'pattern'.");
        }
        output.tolerated()
                .forEach(words -> session.notice(
                        tool.name() + " may have found less than there is: " + Words.cut(words, LONGEST_CAUSE) + "."));
        return findings;
    }

    private Stream<String> expand(String word) {
        if (word.equals("{files}")) {
            return files.stream().map(DeclaredAnalyzer::asArgument);
        }
        return Stream.of(PLACEHOLDER
                .matcher(word)
                .replaceAll(placeholder -> Matcher.quoteReplacement(
                        switch (placeholder.group(1)) {
                            case "file" -> asArgument(files.get(0));
                            case "file-list" -> fileList();
                            case "output" -> session.scratch().path(OUTPUT);
                            case "group" -> group;
                            default -> {
                                session.bindToRoot();
                                yield session.root().path();
                            }
                        })));
    }

    private String fileList() {
        files.stream().filter(file -> file.contains("\n")).findFirst().ifPresent(file -> {
            throw new InputException("a list of files cannot hold the name '" + file + "'; rename or skip that file");
        });
        return session.support(
                "files.txt", files.stream().map(file -> asArgument(file) + "\n").collect(Collectors.joining()));
    }

    /** A file's name must not read as an option, or as a file of arguments. */
    private static String asArgument(String file) {
        return file.matches("(?s)[-+@].*") ? "./" + file : file;
    }

    private String text() {
        Function<String, String> of = name -> session.scratch()
                .read(name)
                .map(TextFiles::decode)
                .orElseThrow(() -> new InputException("it wrote no file"));
        return switch (tool.output().channel()) {
            case STDOUT -> of.apply(Workspace.STDOUT);
            case STDERR -> of.apply(Workspace.STDERR);
            case BOTH -> of.apply(Workspace.STDOUT) + "\n" + of.apply(Workspace.STDERR);
            case FILE -> of.apply(OUTPUT);
        };
    }

    private boolean isWanted(Finding finding) {
        return session.settings()
                .switched(new Checker(finding.checker(), "", finding.severity(), List.of(), false))
                .orElse(true);
    }

    private List<String> listed(String name) {
        return session.settings().files().getOrDefault(name, List.of());
    }

    /** The last line that speaks of an error, as a stack trace ends with it; or else the first of standard error. */
    private static String reason(Run run) {
        return (run.stderr() + "\n" + run.stdout())
                .lines()
                .filter(line -> ERROR.matcher(line).lookingAt())
                .reduce((earlier, later) -> later)
                .or(() -> run.stderr().strip().lines().findFirst())
                .map(line -> ": " + line.strip())
                .orElse("");
    }

    private JobFailed failed(Run run, String problem) {
        return session.failed(run, Failure.Kind.INPUT, Words.cut(tool.name() + " " + problem, LONGEST_CAUSE));
    }
}
