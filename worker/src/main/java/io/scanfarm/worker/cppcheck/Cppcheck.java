package io.scanfarm.worker.cppcheck;

import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.checker.Checker;
import io.scanfarm.common.checker.CheckerSwitch;
import io.scanfarm.common.finding.HashedFinding;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.Failure;
import io.scanfarm.report.label.CheckerLabels;
import io.scanfarm.worker.analyzer.Analyzer;
import io.scanfarm.worker.analyzer.Hashing;
import io.scanfarm.worker.analyzer.Inquiry;
import io.scanfarm.worker.session.JobSession;
import io.scanfarm.worker.session.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Runs Cppcheck on the one configuration that the build compiles. It runs in the source root on relative
 * paths, so that {@code __FILE__} is the same in every checkout.
 */
public final class Cppcheck implements Analyzer {
    public static final String NAME = "cppcheck";

    static final String PREFIX = "cppcheck-";

    private static final String RESULT = "result.xml";
    private static final String PREPROCESSOR_ERROR = "preprocessorErrorDirective";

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
                checkers.putIfAbsent(message.id(), checker(message));
            }
            // Its list lacks some that it reports, uninitvar among them.
            CheckerLabels.names()
                    .filter(name -> name.startsWith(PREFIX))
                    .forEach(name ->
                            checkers.putIfAbsent(name.substring(PREFIX.length()), CheckerLabels.checker(name, "")));
            return inquiry.info(NAME, version, List.copyOf(checkers.values()), CppcheckOptions.NAMES, List.of());
        });
    }

    @Override
    public Analysis analyze(JobSession session) {
        // Cppcheck passes over a header that it cannot find, so a real preprocessor says whether the unit is whole.
        preprocessor.verify(session);
        Run run = run(session, "");
        if (preprocessorError(session).isPresent()) {
            // Cppcheck reads no system headers, and an #error may test their macros.
            run = run(session, preprocessor.systemMacros(session));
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
            Checker checker = checker(message);
            if (GAVE_UP.contains(message.id())
                    || (!message.severity().equals("information")
                            && session.settings().enables(checker))) {
                findings.add(hashing.pathSensitiveOnly(message.toFinding(
                        checker.severity(), session.root(), session.command().file())));
            }
            if (GAVE_UP.contains(message.id())) {
                session.notice(
                        "Cppcheck could not understand some units and did not check them; its findings such as cppcheck-"
                                + message.id() + " say where.");
            }
        }
        return session.analysis(findings, List.of());
    }

    /** By the message's own class, since one checker can report a bug here and a matter of style there. Add-ons were asked for, and so are on. */
    private static Checker checker(CppcheckXml.Message message) {
        String name = PREFIX + message.id();
        return CheckerLabels.checker(
                name, message.text(), message.id().contains("-") ? name : "cppcheck:" + message.severity());
    }

    private static Run run(JobSession session, String systemMacros) {
        List<String> command = new ArrayList<>(List.of(
                session.analyzer().program(),
                "--quiet",
                "--xml",
                "--inline-suppr",
                "--output-file=" + session.scratch().path(RESULT)));
        // "style" brings every class and costs time; the default checkers need only "warning".
        boolean beyondDefault = CppcheckOptions.hasAddons(session)
                || session.settings().switches().stream().anyMatch(CheckerSwitch::enable);
        command.add("--enable=" + (beyondDefault ? "style" : "warning"));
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
