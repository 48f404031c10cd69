package io.scanfarm.worker.cppcheck;

import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.checker.Checker;
import io.scanfarm.common.finding.HashedFinding;
import io.scanfarm.common.finding.Severity;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.Failure;
import io.scanfarm.report.label.CheckerLabels;
import io.scanfarm.worker.analyzer.Analyzer;
import io.scanfarm.worker.analyzer.Hashing;
import io.scanfarm.worker.analyzer.Inquiry;
import io.scanfarm.worker.analyzer.Selection;
import io.scanfarm.worker.session.JobSession;
import io.scanfarm.worker.session.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Runs Cppcheck on the one configuration that the build compiles. It runs in the source root on relative
 * paths, so that {@code __FILE__} is the same in every checkout.
 */
public final class Cppcheck implements Analyzer {
    public static final String NAME = "cppcheck";

    static final String PREFIX = "cppcheck-";

    private static final String RESULT = "result.xml";
    private static final String PREPROCESSOR_ERROR = "preprocessorErrorDirective";
    private static final List<String> OPTIONAL_CLASSES = List.of("warning", "style", "performance", "portability");

    /** Cppcheck gave up on the file. These cannot be switched off: the file would look clean. */
    private static final Set<String> GAVE_UP = Set.of(
            "syntaxError",
            "unknownMacro",
            "internalAstError",
            "internalError",
            "cppcheckError",
            "cppcheckLimit",
            "instantiationError");

    private final RealPreprocessor preprocessor = new RealPreprocessor();

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String program() {
        return NAME;
    }

    @Override
    public String installHint() {
        return "install it: sudo apt-get install cppcheck";
    }

    @Override
    public Optional<AnalyzerInfo> describe(Inquiry inquiry) {
        return Inquiry.versionIn(inquiry.ask("--version")).map(version -> {
            SortedMap<String, Checker> checkers = new TreeMap<>();
            for (CppcheckXml.Message message : CppcheckXml.parse(inquiry.ask("--errorlist"))) {
                checkers.putIfAbsent(
                        message.id(),
                        CheckerLabels.checker(
                                PREFIX + message.id(),
                                message.severity() + ": " + message.text(),
                                "cppcheck:" + message.severity()));
            }
            return inquiry.info(NAME, version, List.copyOf(checkers.values()), CppcheckOptions.NAMES, List.of());
        });
    }

    @Override
    public Analysis analyze(JobSession session) {
        // Cppcheck passes over a header that it cannot find, so a real preprocessor says whether the unit is whole.
        preprocessor.verify(session);
        Selection selection = new Selection(session);
        Run run = run(session, selection, "");
        if (preprocessorError(session).isPresent()) {
            // Cppcheck reads no system headers, and an #error may test their macros.
            run = run(session, selection, preprocessor.systemMacros(session));
        }
        Optional<CppcheckXml.Message> error = preprocessorError(session);
        if (error.isPresent()) {
            Run failed = new Run(
                    run.command(),
                    1,
                    run.stdout(),
                    run.stderr() + error.get().places() + " " + error.get().text() + "\n");
            throw session.failed(
                    failed,
                    Failure.Kind.INPUT,
                    "Cppcheck could not preprocess it: " + error.get().text());
        }
        Hashing hashing = new Hashing(session);
        List<HashedFinding> findings = new ArrayList<>();
        for (CppcheckXml.Message message : messages(session)) {
            if (GAVE_UP.contains(message.id())
                    || (!message.severity().equals("information") && selection.reports(PREFIX + message.id()))) {
                Severity severity = selection
                        .find(PREFIX + message.id())
                        .map(Checker::severity)
                        .orElseGet(() -> CheckerLabels.severity(PREFIX + message.id()));
                findings.add(hashing.pathSensitiveOnly(message.toFinding(
                        severity, session.root(), session.command().file())));
            }
            if (GAVE_UP.contains(message.id())) {
                session.notice(
                        "Cppcheck could not understand some units and did not check them; its findings such as cppcheck-"
                                + message.id() + " say where.");
            }
        }
        return session.analysis(findings, List.of());
    }

    private static Run run(JobSession session, Selection selection, String systemMacros) {
        List<String> command = new ArrayList<>(List.of(
                session.analyzer().program(),
                "--quiet",
                "--xml",
                "--inline-suppr",
                "--output-file=" + session.scratch().path(RESULT)));
        // Each class costs time, so only those with a checker that is on. Add-ons report as style.
        Set<String> classes = selection.enabled().stream()
                .map(checker -> checker.description().split(":", 2)[0])
                .collect(Collectors.toSet());
        OPTIONAL_CLASSES.stream()
                .filter(name -> classes.contains(name) || (name.equals("style") && CppcheckOptions.hasAddons(session)))
                .forEach(name -> command.add("--enable=" + name));
        command.addAll(CppcheckOptions.of(session));
        command.addAll(CppcheckTarget.options(session, systemMacros));
        String source = session.root().portable(session.command().file());
        command.add(source.startsWith("-") ? "./" + source : source);
        Run run = session.run(command, session.root().path());
        // An add-on that fails is only mentioned on the way.
        if (!run.succeeded()
                || run.output().contains("Bailing out")
                || run.output().contains("Did not find addon")) {
            throw session.failed(run);
        }
        return run;
    }

    private static Optional<CppcheckXml.Message> preprocessorError(JobSession session) {
        return messages(session).stream()
                .filter(message -> message.id().equals(PREPROCESSOR_ERROR))
                .findFirst();
    }

    private static List<CppcheckXml.Message> messages(JobSession session) {
        return CppcheckXml.parse(session.scratch().readText(RESULT));
    }
}
