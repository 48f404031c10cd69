package io.scanfarm.cli.analyze;

import io.scanfarm.cli.backend.Backend;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.CachePolicy;
import io.scanfarm.common.job.FileList;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.common.job.Outcome;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.snapshot.FileDigests;
import io.scanfarm.coordinator.submit.ScanPlanner;
import io.scanfarm.coordinator.submit.ScanScope;
import io.scanfarm.coordinator.submit.Sources;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/** Asks the backend which sources call into changed ones. The indexes that this takes are cached, and serve the scan that follows. */
record CallerSearch(ScanPlanner.Request request, BackendSite site, CacheFolder cache, CachePolicy policy) {
    /** Both sets have absolute paths. */
    Set<String> find(ScanScope scope, Set<String> changed, List<String> removedNames) {
        SourceRoot root = scope.project().root();
        JobSpec.FindCallers question = new JobSpec.FindCallers(
                changed.stream().map(root::portable).sorted().toList(), removedNames);
        return ScanPlanner.planCallers(scope, question, request, site)
                .map(survey -> run(survey, scope))
                .orElse(Set.of());
    }

    private Set<String> run(ScanPlanner.Survey survey, ScanScope scope) {
        SourceRoot root = scope.project().root();
        FileDigests digests = Sources.digests(root, cache, policy.enabled());
        List<Outcome> answers = new CopyOnWriteArrayList<>();
        site.backend()
                .run(
                        new Backend.Work(
                                survey.context(),
                                survey.units(),
                                policy,
                                digests,
                                () -> Sources.snapshot(survey.context(), survey.units(), cache, digests)),
                        new Backend.Observer() {
                            @Override
                            public void finished(List<JobResult> results) {
                                results.stream()
                                        .filter(result -> !result.isStep())
                                        .forEach(result -> answers.add(result.outcome()));
                            }
                        });
        digests.save();
        // Without an answer, any unit may be a caller. The scan itself then names the failure.
        return (answers.get(0) instanceof FileList callers
                        ? callers.files().stream().map(root::absolute)
                        : scope.entries().stream().map(entry -> entry.command().file()))
                .collect(Collectors.toSet());
    }
}
