package io.scanfarm.worker.refute;

import io.scanfarm.common.Internal;
import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.checker.Checker;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.HashedFinding;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.Refutations;
import io.scanfarm.engine.form.DamagedExtract;
import io.scanfarm.engine.form.Extract;
import io.scanfarm.engine.form.Notes;
import io.scanfarm.engine.refute.Ground;
import io.scanfarm.engine.refute.Refuter;
import io.scanfarm.report.label.CheckerLabels;
import io.scanfarm.report.source.SourceLines;
import io.scanfarm.worker.analyzer.Analyzer;
import io.scanfarm.worker.analyzer.Skeletons;
import io.scanfarm.worker.extract.Extractor;
import io.scanfarm.worker.extract.ExtractorPlugin;
import io.scanfarm.worker.session.JobFailed;
import io.scanfarm.worker.session.JobSession;
import io.scanfarm.worker.session.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Runs an analyzer, and holds its findings to the unit's extract. The job makes that itself, and only if it has a finding that might be
 * refuted. So it waits for no other job, and its result is the same whichever analyzers run beside it.
 */
@Internal
public final class Refuting {
    /** Clang ends a path at what these find, so one of their findings that is refuted would hide the bugs behind it. */
    private static final Set<String> ENDING_PATHS = Set.of("security.ArrayBound", "alpha.unix.cstring.OutOfBounds");

    private final Extractor extractor = new Extractor();

    public Analysis analyze(Analyzer analyzer, JobSession session) {
        Analysis analysis = heldToFacts(analyzer, session);
        Refutations known = analysis.refutationsOrNone();
        Skeletons skeletons = new Skeletons(new SourceLines(session::read));
        List<HashedFinding> standing = new ArrayList<>();
        List<Refutations.Refuted> refuted = new ArrayList<>(known.refuted());
        List<Refutations.Guess> guesses = new ArrayList<>();
        for (HashedFinding hashed : analysis.findings()) {
            Finding finding = hashed.finding();
            if (isAskedFor(finding, session.settings())) {
                standing.add(hashed);
            } else if (skeletons.hold(finding.location().withFile(session.root()::absolute))) {
                refuted.add(new Refutations.Refuted(hashed, Skeletons.REASON, List.of()));
            } else {
                standing.add(hashed);
                Guesses.against(finding)
                        .filter(reason -> canBeConfirmed(session))
                        .ifPresent(reason -> guesses.add(new Refutations.Guess(Refutations.keyOf(finding), reason)));
            }
        }
        return refuted.isEmpty() && guesses.isEmpty()
                ? analysis
                : analysis.withFindings(standing, Refutations.of(refuted, known.doubts(), guesses));
    }

    /** In C++ the own analyzer sees less than Clang does, and with {@code --ctu} the user has asked for the long paths. */
    private static boolean canBeConfirmed(JobSession session) {
        return session.toolchain().language() == Language.C && !session.isAcrossUnits();
    }

    /** Someone who names a checker, or a guideline that has it, wants its doubtful findings too. */
    private static boolean isAskedFor(Finding finding, AnalyzerSettings settings) {
        Checker checker = CheckerLabels.checker(finding.checker(), "");
        return settings.switches().stream()
                .anyMatch(choice -> choice.enable()
                        && !choice.pattern().matches("(?i)(profile:)?default")
                        && choice.matches(checker));
    }

    private Analysis heldToFacts(Analyzer analyzer, JobSession session) {
        Analysis analysis = analyzer.analyze(session);
        if (analysis.findings().stream().map(HashedFinding::finding).noneMatch(Refuter::mayRefute)
                || !Extractor.isThereFor(session)) {
            return analysis;
        }
        try {
            return refuterFor(session)
                    .map(refuter -> sort(analyzer, session, analysis, refuter))
                    .orElse(analysis);
        } catch (DamagedExtract e) {
            session.doNotCache();
            return analysis;
        }
    }

    private static Analysis sort(Analyzer analyzer, JobSession session, Analysis first, Refuter refuter) {
        Sorting sorting = new Sorting(refuter, session.settings());
        first.findings().forEach(sorting::add);
        Analysis last = first;
        if (sorting.refuted.stream()
                .anyMatch(each -> ENDING_PATHS.contains(each.finding().finding().checker()))) {
            session.switchOff(ENDING_PATHS);
            last = analyzer.analyze(session);
            Set<String> known = first.findings().stream()
                    .map(hashed -> hashed.finding().hash())
                    .collect(Collectors.toSet());
            last.findings().stream()
                    .filter(hashed -> !known.contains(hashed.finding().hash()))
                    .forEach(sorting::add);
        }
        return last.withFindings(sorting.standing, Refutations.of(sorting.refuted, sorting.doubts, List.of()));
    }

    /** Where Clang cannot read the unit, every finding stands. */
    private Optional<Refuter> refuterFor(JobSession session) {
        try {
            Run run = extractor.run(session, ExtractorPlugin.WITH_NOTES);
            return Optional.of(new Refuter(
                    Extract.read(Extractor.output(session, run, ExtractorPlugin.OUTPUT)),
                    Notes.read(Extractor.output(session, run, ExtractorPlugin.NOTES)),
                    session.toolchain().family() == Toolchain.Family.GCC,
                    file -> session.root().portable(session.command().resolve(file))));
        } catch (JobFailed e) {
            if (e.failure().kind() != Failure.Kind.INPUT) {
                session.doNotCache();
            }
            return Optional.empty();
        } catch (InputException unknownTarget) {
            return Optional.empty();
        }
    }

    private static final class Sorting {
        private final Refuter refuter;
        private final AnalyzerSettings settings;
        private final List<HashedFinding> standing = new ArrayList<>();
        private final List<Refutations.Refuted> refuted = new ArrayList<>();
        private final List<Refutations.Doubt> doubts = new ArrayList<>();

        Sorting(Refuter refuter, AnalyzerSettings settings) {
            this.refuter = refuter;
            this.settings = settings;
        }

        void add(HashedFinding hashed) {
            Finding finding = hashed.finding();
            Ground ground = refuter.refute(finding)
                    .filter(found -> !found.idiom() || !isAskedFor(finding, settings))
                    .orElse(null);
            if (ground != null) {
                refuted.add(new Refutations.Refuted(hashed, ground.reason(), ground.symbols()));
                return;
            }
            standing.add(hashed);
            refuter.doubts(finding)
                    .forEach((callee, reason) ->
                            doubts.add(new Refutations.Doubt(Refutations.keyOf(finding), callee, reason)));
        }
    }
}
