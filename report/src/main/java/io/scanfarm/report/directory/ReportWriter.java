package io.scanfarm.report.directory;

import io.scanfarm.common.Internal;
import io.scanfarm.common.api.TriageApi;
import io.scanfarm.common.command.Board;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.Disk;
import io.scanfarm.common.files.FileView;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Fix;
import io.scanfarm.common.finding.RefutedFinding;
import io.scanfarm.common.finding.Severity;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.BlindSpot;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.Invocation;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.text.Words;
import io.scanfarm.report.plist.ErrorPlist;
import io.scanfarm.report.plist.PlistWriter;
import io.scanfarm.report.plist.ResultFile;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Turns a scan's results, as they arrive, into the files of a report directory. */
public final class ReportWriter {
    private final StagedDirectory directory;
    private final ScanDescription scan;
    private final FileView files;
    private final Ledger ledger;
    private final TextRecorder texts;
    private final Map<String, String> resultSources = new HashMap<>();
    private final Map<Digest, Severity> findings = new HashMap<>();
    private final SortedMap<String, SortedMap<String, Integer>> droppedFlags = new TreeMap<>();
    private final SortedSet<String> notices = new TreeSet<>();
    private final SortedMap<String, Digest> fixedFiles = new TreeMap<>();
    private final List<ResultIndex.Result> results = new ArrayList<>();
    private final Set<TriageApi.Place> places = new HashSet<>();
    private final Set<Digest> refuted = new HashSet<>();
    private final Settling settling = new Settling(this::addSettled);
    private Optional<String> runName = Optional.empty();
    private List<Board> boards = List.of();

    public ReportWriter(StagedDirectory directory, ScanDescription scan) {
        this(directory, scan, Disk.FILES);
    }

    /** A writer that finds the sources in {@code files}. */
    public ReportWriter(StagedDirectory directory, ScanDescription scan, FileView files) {
        this.files = files;
        this.ledger = new Ledger(scan, files);
        this.texts = new TextRecorder(scan.context().root(), files);
        this.directory = directory;
        this.scan = scan;
    }

    /**
     * What a run came to.
     *
     * @param findings without duplicates
     * @param foreignResults files in the directory that another tool wrote
     */
    public record Summary(
            Timing timing,
            Map<Severity, Integer> findings,
            List<FailedJob> failures,
            Manifest manifest,
            SortedSet<String> foreignResults,
            List<BlindSpot> blindSpots) {
        public Summary(
                Timing timing,
                Map<Severity, Integer> findings,
                List<FailedJob> failures,
                Manifest manifest,
                SortedSet<String> foreignResults) {
            this(timing, findings, failures, manifest, foreignResults, BlindSpots.merge(Stream.empty(), failures));
        }
    }

    public void add(JobResult result) {
        settling.add(result);
    }

    private void addSettled(JobResult result) {
        ledger.add(result).ifPresent(unit -> add(unit, result));
    }

    /** For a scan of another checkout, before its results: the digests of its files, by their paths from the root. */
    @Internal
    public void analysed(Map<String, Digest> digests) {
        texts.expect(digests);
    }

    /** The lines of the findings so far. */
    @Internal
    public List<TriageApi.Place> places() {
        return List.copyOf(places);
    }

    /** Gives the run a name in the metadata, which {@code CodeChecker store} uses. */
    @Internal
    public void name(String name) {
        runName = Optional.of(name);
    }

    /** Says which compile database each board has. Earlier results of one of those that belong to no board become that board's. */
    @Internal
    public void boards(List<Board> known) {
        boards = known;
    }

    private void add(ReportUnit unit, JobResult result) {
        if (directory.updated().isPresent()) {
            results.add(new ResultIndex.Result(
                    unit.resultName(result.analyzer()),
                    unit.command().file(),
                    result.analyzer(),
                    result.outcome() instanceof Failure));
        }
        if (result.outcome() instanceof Analysis analysis) {
            addAnalysis(unit, result.analyzer(), analysis);
        } else if (result.outcome() instanceof Failure failure) {
            addFailure(unit, result.analyzer(), failure);
        }
    }

    /** Adds something that the user should know of the whole scan. */
    public void notice(String text) {
        notices.add(text);
    }

    /** Adds code that no job was made for. */
    @Internal
    public void blindSpot(BlindSpot spot) {
        ledger.add(spot);
    }

    /** Writes the files that describe the whole run, and makes it the directory's report. */
    public Summary commit(Map<String, Long> phases, Instant end) {
        settling.finish();
        Timing timing = ledger.timing(phases, end);
        List<BlindSpot> blindSpots = ledger.blindSpots();
        Manifest manifest = new Manifest(
                Manifest.VERSION,
                true,
                scan.context().root().path(),
                scan.hashMethod(),
                scan.partial(),
                new TreeSet<>(),
                droppedFlags,
                notices,
                fixedFiles);
        Optional<EarlierReport> earlier =
                directory.updated().map(head -> new EarlierReport(directory, head, scan, results, boards));
        Optional<String> obstacle = earlier.flatMap(EarlierReport::obstacle);
        obstacle.ifPresent(why -> notices.add("The last report's other results were not kept, as " + why + "."));
        earlier = earlier.filter(unused -> obstacle.isEmpty());
        SortedSet<String> foreign = new TreeSet<>();
        SortedSet<String> rules = earlier.isPresent() ? LearnedRulesFile.read(directory.path()) : new TreeSet<>();
        boolean hasNewRules = rules.addAll(ledger.learnedRules());
        if (earlier.isPresent() && !hasNewRules && earlier.get().alreadyHas(manifest, blindSpots)) {
            directory.refresh(timing);
        } else {
            if (!rules.isEmpty()) {
                stageJson(LearnedRulesFile.NAME, new LearnedRulesFile(LearnedRulesFile.VERSION, rules));
            }
            foreign = write(manifest, timing, blindSpots, earlier);
        }
        refuted.removeAll(findings.keySet());
        if (!refuted.isEmpty()) {
            notices.add("Set apart as refuted or unconfirmed: " + Words.count(refuted.size(), "other finding")
                    + ". 'scanfarm parse --refuted' says why.");
        }
        Map<Severity, Integer> counts = new EnumMap<>(Severity.class);
        findings.values().forEach(severity -> counts.merge(severity, 1, Integer::sum));
        return new Summary(timing, counts, ledger.failures(), manifest, foreign, blindSpots);
    }

    /** Returns the results that another tool left. */
    private SortedSet<String> write(
            Manifest manifest, Timing timing, List<BlindSpot> blindSpots, Optional<EarlierReport> earlier) {
        Metadata metadata = Metadata.of(scan, directory.path(), timing, resultSources, runName);
        EarlierReport.Merged merged = earlier.map(report -> report.mergeInto(manifest, metadata, blindSpots))
                .orElse(new EarlierReport.Merged(
                        manifest, blindSpots, "", Set.of(), BoardsFile.of(scan.units(), boards)));
        stageJson(Timing.NAME, timing);
        stageJson(BlindSpots.NAME, new BlindSpots(BlindSpots.VERSION, merged.blindSpots()));
        stageJson(Metadata.NAME, metadata);
        if (!merged.boards().boards().isEmpty()) {
            stageJson(BoardsFile.NAME, merged.boards());
        }
        stageSkipped(
                earlier.isPresent() && scan.partial() ? SkippedUnitsFile.read(directory.path()) : List.of(),
                merged.keptSources());
        stageJson(CompilerInfo.NAME, CompilerInfo.of(scan.context().toolchains()));
        SortedSet<String> foreign = directory.commit(merged.manifest());
        if (!merged.remark().isEmpty()) {
            notices.add(merged.remark());
        }
        return foreign;
    }

    /** A unit that has results, of this run or of one before it, is not skipped. */
    private void stageSkipped(List<SkippedUnit> before, Set<String> keptSources) {
        Set<String> analysed = new HashSet<>(keptSources);
        scan.units().forEach(unit -> analysed.add(unit.command().file()));
        List<SkippedUnit> skipped = SkippedUnitsFile.merge(Stream.concat(scan.skippedUnits().stream(), before.stream())
                .filter(unit -> !analysed.contains(unit.file())));
        if (!skipped.isEmpty()) {
            stageJson(SkippedUnitsFile.NAME, new SkippedUnitsFile(SkippedUnitsFile.VERSION, skipped));
        }
    }

    private void addAnalysis(ReportUnit unit, String analyzer, Analysis analysis) {
        List<Finding> kept = ledger.findingsOf(analysis);
        kept.forEach(finding -> findings.put(finding.identity(), finding.severity()));
        kept.forEach(finding -> places.add(new TriageApi.Place(
                scan.context().root().portable(finding.location().file()),
                finding.hash(),
                finding.location().line())));
        String name = unit.resultName(analyzer);
        ResultFile result = new ResultFile(analyzer, unit.command().file(), unit.target(), kept, texts.of(kept));
        List<RefutedFinding> fallen = ledger.refutedOf(analysis);
        fallen.forEach(each -> refuted.add(each.finding().identity()));
        directory.stage(name + ".plist", PlistWriter.write(result, fallen));
        resultSources.put(
                directory.path() + "/" + name + ".plist", unit.command().file());

        List<Fix> fixes = analysis.fixes().stream()
                .map(fix -> fix.withFiles(ledger::canonical))
                .filter(fix -> !scan.skipList().skips(fix.file()))
                .toList();
        if (!fixes.isEmpty()) {
            directory.stage(
                    "fixit/" + name + ".yaml", FixitYaml.write(unit.command().file(), fixes));
            fixes.forEach(fix -> fix.replacements().forEach(edit -> fixedFiles.put(edit.file(), edit.content())));
        }
        for (String flag : analysis.droppedFlags()) {
            droppedFlags.computeIfAbsent(analyzer, unused -> new TreeMap<>()).merge(flag, 1, Integer::sum);
        }
        notices.addAll(analysis.notices());
    }

    private void addFailure(ReportUnit unit, String analyzer, Failure failure) {
        String source = unit.command().file();
        Invocation command = failure.command();
        ErrorPlist error = new ErrorPlist(
                analyzer,
                command == null ? List.of() : command.arguments(),
                failure.exitCode(),
                failure.stdout(),
                failure.stderr(),
                source,
                failure.cause());
        String name = unit.resultName(analyzer) + ".plist";
        directory.stage(name + ".err", out -> out.write(error.toXml()));
        directory.stage(
                "failed/" + name + "_compile_error.zip",
                out -> FailureArchive.write(
                        unit.command(), failure, scan.context().root(), files, out));
    }

    private void stageJson(String name, Object value) {
        directory.stage(name, out -> Json.writeIndented(value, out));
    }
}
