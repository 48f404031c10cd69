package io.scanfarm.worker.idiom;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.Internal;
import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.checker.Checker;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.HashedFinding;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.Failure;
import io.scanfarm.report.label.CheckerLabels;
import io.scanfarm.worker.analyzer.Analyzer;
import io.scanfarm.worker.preprocess.PreprocessedUnit;
import io.scanfarm.worker.preprocess.RealPreprocessor;
import io.scanfarm.worker.session.JobFailed;
import io.scanfarm.worker.session.JobSession;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Leaves out the findings that an idiom explains, unless the user has asked for their checker. */
@Internal
public final class Idioms {
    private static final List<Idiom> ALL = List.of(
            new LinkerSymbols(),
            new EnclosingObjects(),
            new SignBitShifts(),
            new RegisterAccesses(),
            new EndlessLoops(),
            new MacroArtefacts(),
            new ForeignBuiltins());
    /** Clang ends a path at what these find, so one of their findings that is left out would hide the bugs behind it. */
    private static final Set<String> ENDING_PATHS = Set.of("security.ArrayBound", "alpha.unix.cstring.OutOfBounds");

    private static final PreprocessedUnit UNKNOWN = new PreprocessedUnit(List.of(), Set.of(), Map.of(), "");

    private final RealPreprocessor preprocessor = new RealPreprocessor();

    /** An analyzer's findings, less the idioms. */
    public Analysis analyze(Analyzer analyzer, JobSession session) {
        UnitCode code = new UnitCode(session.toolchain(), session::text, () -> preprocess(session));
        Predicate<HashedFinding> stays = hashed -> isAskedFor(hashed.finding(), session.settings())
                || !isIdiom(hashed.finding().withFiles(session.root()::absolute), code);
        Analysis analysis = analyzer.analyze(session);
        Map<Boolean, List<HashedFinding>> sorted =
                analysis.findings().stream().collect(Collectors.partitioningBy(stays));
        List<HashedFinding> kept = requireNonNull(sorted.get(true));
        List<HashedFinding> idioms = requireNonNull(sorted.get(false));
        if (idioms.isEmpty()) {
            return analysis;
        }
        if (idioms.stream()
                .anyMatch(hashed -> ENDING_PATHS.contains(hashed.finding().checker()))) {
            session.switchOff(ENDING_PATHS);
            analysis = analyzer.analyze(session);
            Set<String> hashes =
                    kept.stream().map(hashed -> hashed.finding().hash()).collect(Collectors.toSet());
            kept = Stream.concat(
                            kept.stream(),
                            analysis.findings().stream()
                                    .filter(hashed ->
                                            !hashes.contains(hashed.finding().hash()))
                                    .filter(stays))
                    .toList();
        }
        List<String> notices = new ArrayList<>(analysis.notices());
        notices.add(
                "Findings on firmware idioms, such as linker symbols and 1 << 31, were left out. -e sensitive shows them.");
        return new Analysis(
                kept,
                analysis.fixes(),
                analysis.droppedFlags(),
                notices,
                analysis.covered(),
                analysis.blindSpots(),
                analysis.outputs());
    }

    static boolean isIdiom(Finding finding, UnitCode code) {
        return ALL.stream().anyMatch(idiom -> idiom.explains(finding, code));
    }

    private static boolean isAskedFor(Finding finding, AnalyzerSettings settings) {
        Checker checker = CheckerLabels.checker(finding.checker(), "");
        return settings.switches().stream()
                .anyMatch(choice -> choice.enable()
                        && !choice.pattern().matches("(?i)(profile:)?default")
                        && choice.matches(checker));
    }

    /** Where the code cannot be had, no idiom is recognised, and every finding stays. */
    private PreprocessedUnit preprocess(JobSession session) {
        try {
            return preprocessor.run(session, List.of()).orElse(UNKNOWN);
        } catch (JobFailed e) {
            if (e.failure().kind() != Failure.Kind.INPUT) {
                throw e;
            }
            return UNKNOWN;
        }
    }
}
