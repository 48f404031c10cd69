package io.scanfarm.worker.engine;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.command.Flag;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.HashedFinding;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.BlindSpot;
import io.scanfarm.common.job.Refutations;
import io.scanfarm.common.own.OwnAnalyzer;
import io.scanfarm.engine.finding.Checked;
import io.scanfarm.engine.program.CheckTask;
import io.scanfarm.report.hash.ReportHashes;
import io.scanfarm.report.source.SourceLines;
import io.scanfarm.worker.analyzer.Hashing;
import io.scanfarm.worker.analyzer.Selection;
import io.scanfarm.worker.analyzer.Skeletons;
import io.scanfarm.worker.session.JobSession;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Has an engine check a unit, and makes an analysis of what it says. */
final class CheckJob {
    private CheckJob() {}

    /** Carries out a job's task. */
    interface Checking {
        CheckTask.Answer run(CheckTask task, JobSession session);
    }

    static Analysis run(JobSession session, Checking checking) {
        CheckTask.Answer answer = checking.run(
                new CheckTask(
                        session.exchange().inputs(""),
                        OwnAnalyzer.isAcrossUnits(session.settings()),
                        OwnAnalyzer.models(session.settings())),
                session);
        answer.partsRead().forEach(session.exchange()::readPart);
        answer.remarks().notices().forEach(session::notice);
        session.dropped(answer.remarks().droppedFlags().stream()
                .map(flag -> new Flag(flag, null))
                .toList());
        for (Checked.Cut cut : answer.checked().cuts()) {
            session.blindSpot(new BlindSpot(
                    BlindSpot.Cause.FUNCTION_BUDGET,
                    OwnAnalyzer.NAME,
                    cut.place().withFile(session.root()::absolute),
                    cut.function(),
                    cut.detail()));
        }
        Selection selection = new Selection(session);
        SourceLines lines = new SourceLines(session::read);
        Analysis analysis = session.analysis(
                        answer.checked().findings().stream()
                                .filter(found ->
                                        selection.reports(found.finding().checker()))
                                .map(found -> hashed(
                                        found.finding().withFiles(session.root()::absolute), found.function(), lines))
                                .toList(),
                        List.of())
                .withLearnedRules(answer.learnedRules());
        Skeletons skeletons = new Skeletons(lines);
        Map<Boolean, List<HashedFinding>> byGenerated = analysis.findings().stream()
                .collect(Collectors.partitioningBy(
                        each -> skeletons.holdCauseOf(each.finding().withFiles(session.root()::absolute))));
        return analysis.withFindings(
                requireNonNull(byGenerated.get(false)),
                new Refutations(
                        requireNonNull(byGenerated.get(true)).stream()
                                .map(each -> new Refutations.Refuted(each, Skeletons.REASON, List.of()))
                                .toList(),
                        List.of(),
                        List.of(),
                        answer.testimony().halting(),
                        answer.testimony().defined()));
    }

    /** As with Clang's own hash, the path is not in it: an edit to a callee, or a new caller, leaves a finding the same one. */
    static HashedFinding hashed(Finding finding, String function, SourceLines lines) {
        String hash = Digest.md5(
                String.join("|||", finding.checker(), function, new ReportHashes(lines).contextFree(finding)));
        return new Hashing(lines).keepingOwn(finding.withHash(hash));
    }
}
