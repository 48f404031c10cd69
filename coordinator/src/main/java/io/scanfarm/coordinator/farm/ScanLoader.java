package io.scanfarm.coordinator.farm;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.Access;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.common.snapshot.SnapshotTrees;
import io.scanfarm.coordinator.cache.Inputs;
import io.scanfarm.coordinator.cache.SnapshotInputs;
import io.scanfarm.coordinator.schedule.Scan;
import io.scanfarm.coordinator.store.ScanStore;
import io.scanfarm.report.review.RuleFile;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Makes a scan for the scheduler from its uploaded blobs, which it does not trust. */
record ScanLoader(Spaces spaces, ScanStore.Stored stored, ScanContext context, ScanUnits units) {
    ScanLoader(Spaces spaces, ScanStore.Stored stored, ScanContext context) {
        this(spaces, stored, context, new ScanUnits(spaces, stored, context));
    }

    static ScanLoader of(Spaces spaces, ScanStore.Stored stored) {
        return new ScanLoader(
                spaces,
                stored,
                spaces.readJson(stored.space(), stored.submission().request().context(), ScanContext.class));
    }

    static SnapshotSurvey survey(Spaces spaces, String space, ScanContext context) {
        return new SnapshotSurvey(snapshotOf(context), spaces.of(space), spaces.trees(space));
    }

    SnapshotSurvey survey() {
        return survey(spaces, stored.space(), context);
    }

    Scan load(Consumer<List<JobResult>> results) {
        Api.Submission submission = stored.submission();
        Api.ScanLabels labels = submission.request().labels();
        Inputs inputs = new SnapshotInputs(context.root(), snapshotOf(context), spaces.trees(stored.space()));
        return new Scan(
                submission.id(),
                context,
                submission.request().context(),
                units.all(),
                submission.plan(),
                submission.request().cache(),
                inputs,
                batch -> results.accept(batch.stream()
                        .map(result -> withinSnapshot(result, inputs))
                        .toList()),
                new Scan.Owner(stored.space(), labels.project(), labels.priority()));
    }

    /** What the farm lacks to write the scan's report: the review rules, and the sources of findings, which have review comments too. */
    List<Digest> missingForReport(Set<String> filesOfFindings) {
        List<Digest> read = Stream.concat(RuleFile.NAMES.stream(), filesOfFindings.stream())
                .map(path -> spaces.trees(stored.space())
                        .resolve(snapshotOf(context), context.root().absolute(path)))
                .flatMap(target -> target instanceof SnapshotTrees.Present file && !file.folder()
                        ? Stream.of(file.digest())
                        : Stream.empty())
                .distinct()
                .toList();
        return spaces.of(stored.space()).missing(read);
    }

    ScanSize size(SnapshotSurvey survey) {
        return ScanSize.NONE.withFiles(survey.allBlobs().count()).plus(units.measure());
    }

    /** The client packs a failure's inputs into its report, so a job must not name any file that was not sent. */
    private JobResult withinSnapshot(JobResult result, Inputs inputs) {
        if (!(result.outcome() instanceof Failure failure)) {
            return result;
        }
        List<String> sent = failure.inputs().stream()
                .filter(path -> inputs.state(context.root().absolute(path), Access.FOUND)
                        .equals("f"))
                .toList();
        return result.withOutcome(new Failure(
                failure.kind(),
                failure.cause(),
                failure.exitCode(),
                failure.stdout(),
                failure.stderr(),
                failure.command(),
                sent));
    }

    private static Snapshot snapshotOf(ScanContext context) {
        Snapshot snapshot = context.snapshot();
        if (snapshot == null) {
            throw new InputException("a scan on the farm needs a snapshot of its inputs");
        }
        return snapshot;
    }
}
