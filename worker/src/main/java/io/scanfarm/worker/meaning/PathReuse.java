package io.scanfarm.worker.meaning;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.Internal;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.worker.session.JobSession;
import io.scanfarm.worker.session.Run;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One run of Clang's analyzer, which follows no paths if an earlier run has followed them through a unit that meant the same.
 * That run's findings are then moved to where their code stands today.
 */
@Internal
public final class PathReuse {
    private final JobSession session;
    private final UnaryOperator<String> resolve;
    private final Predicate<Finding> isStatistic;
    private Optional<Plugin.Result> last = Optional.empty();
    private Optional<Match> match = Optional.empty();
    private String options = "";

    /**
     * What is kept of a run.
     *
     * @param fingerprints for {@link Changes}
     */
    record Stored(
            Meaning meaning,
            String options,
            long runMs,
            SortedMap<String, String> fingerprints,
            AnchoredFindings findings,
            String counters) {}

    private record Match(Stored stored, List<Finding> moved) {}

    /**
     * For a job of Clang's analyzer.
     *
     * @param resolve gives a file of Clang's output the name that it has in findings
     * @param isStatistic tells the reports of which only the message and the place count
     */
    public PathReuse(JobSession session, UnaryOperator<String> resolve, Predicate<Finding> isStatistic) {
        this.session = session;
        this.resolve = resolve;
        this.isStatistic = isStatistic;
    }

    /**
     * Runs a command that ends with the source. Of several tries, the last one counts.
     *
     * @param circumstances stands for whatever else changes the run
     */
    public Run run(List<String> command, String circumstances) {
        last = Optional.empty();
        match = Optional.empty();
        Optional<JobSpec.AnalyzeShare> share = Optional.of(session.spec())
                .filter(JobSpec.AnalyzeShare.class::isInstance)
                .map(JobSpec.AnalyzeShare.class::cast);
        boolean reuses = session.recall().isOn() && ClangOptions.allowsReuse(command);
        if (!Plugin.isBuiltFor(session.analyzer()) || !(reuses || share.isPresent())) {
            session.recall().analysed("");
            return session.run(command, session.command().directory());
        }
        options = ClangOptions.digest(command.subList(0, command.size() - 1), session) + circumstances;
        List<Stored> earlier = reuses
                ? session.recall().earlier(Stored.class).stream()
                        .filter(stored -> stored.options().equals(options))
                        .toList()
                : List.of();
        Plugin.Result result = start(command, share, earlier);
        if (share.isPresent() && result.run().succeeded() && result.answer().isEmpty()) {
            session.notice(
                    "--split-functions saved no time, as scanfarm's plug-in did not work with this Clang. 'scanfarm doctor' says more.");
        }
        Optional<Answer> known = result.answer().filter(Answer::known);
        match = known.flatMap(answer -> firstThatMoves(earlier, answer));
        if (known.isPresent() && match.isEmpty()) {
            session.recall().analysed("code with a finding was laid out anew");
            result = start(command, share, List.of());
        }
        if (match.isEmpty() && result.run().succeeded()) {
            session.recall()
                    .analysed(result.answer()
                            .flatMap(answer -> earlier.stream()
                                    .findFirst()
                                    .map(newest -> Changes.between(
                                            newest.fingerprints(), Changes.fingerprints(layoutOf(answer)))))
                            .orElse(""));
        }
        last = Optional.of(result).filter(ran -> reuses && ran.answer().isPresent());
        return result.run();
    }

    /** What a fresh run would have reported, given what the last one has. */
    public Reported complete(Reported reported, Set<String> bugTypes) {
        if (last.isEmpty()) {
            return reported;
        }
        Answer answer = last.get().answer().orElseThrow();
        Stored stored = match.map(Match::stored).orElseGet(() -> {
            Layout layout = layoutOf(answer);
            return new Stored(
                    answer.meaning(),
                    options,
                    last.orElseThrow().observed().runMs(),
                    Changes.fingerprints(layout),
                    Anchoring.of(
                            reported.findings(),
                            isStatistic,
                            bugTypes,
                            layout,
                            session.scratch().inside()),
                    reported.counters());
        });
        session.recall().keep(stored, answer.meaning().whole(), last.get().beyondMeaning(session));
        if (match.isEmpty()) {
            return reported;
        }
        session.recall().reused(stored.runMs());
        List<Finding> moved = match.get().moved();
        return new Reported(
                Stream.concat(
                                moved.stream(),
                                reported.findings().stream()
                                        .filter(isStatistic.negate())
                                        .filter(finding -> !moved.contains(finding)))
                        .toList(),
                stored.counters());
    }

    private Plugin.Result start(List<String> command, Optional<JobSpec.AnalyzeShare> share, List<Stored> earlier) {
        return Plugin.run(
                session,
                command,
                library -> share.isEmpty()
                        ? List.of("-fplugin=" + library)
                        : List.of("-fplugin=" + library, "-Xclang", "-analyzer-checker=scanfarm.Share"),
                new Request(
                        false,
                        options,
                        earlier.stream().map(Stored::meaning).distinct().toList(),
                        share.map(JobSpec.AnalyzeShare::index).orElse(0),
                        share.map(JobSpec.AnalyzeShare::count).orElse(1)));
    }

    private Optional<Match> firstThatMoves(List<Stored> earlier, Answer answer) {
        Layout today = layoutOf(answer);
        return earlier.stream()
                .filter(stored -> stored.meaning().equals(answer.meaning()))
                .flatMap(
                        stored -> stored
                                .findings()
                                .in(today, session.scratch().inside())
                                .map(moved -> new Match(stored, moved))
                                .stream())
                .findFirst();
    }

    private Layout layoutOf(Answer answer) {
        return requireNonNull(answer.layout()).withPaths(resolve);
    }
}
