package io.scanfarm.coordinator.submit;

import io.scanfarm.common.Internal;
import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.checker.Declaration;
import io.scanfarm.common.finding.HashMethod;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.coordinator.database.CompileDatabase;
import io.scanfarm.coordinator.declared.ToolChoice;
import io.scanfarm.coordinator.plan.ProbedUnits;
import io.scanfarm.coordinator.plan.Subjects;
import io.scanfarm.coordinator.toolchain.Toolchains;
import io.scanfarm.report.directory.ScanDescription;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;

/** Turns a project into a scan, for a checkout on the client and for an archive on the coordinator alike. */
@Internal
public final class ScanPlanner {
    private static final int DEFAULT_TIMEOUT_SECONDS = 3600;
    private static final int NO_TIMEOUT_SECONDS = 30 * 24 * 3600;

    private ScanPlanner() {}

    /**
     * What the user asked for, beside the scope.
     *
     * @param keepCommands whether every result carries its analyzer's command lines
     */
    public record Request(
            HashMethod hashMethod,
            int timeoutSeconds,
            String salt,
            boolean keepCommands,
            List<String> commandLine,
            Path workingDirectory,
            Instant start) {}

    /** The limit of each job, where 0 means none. */
    public static int timeoutSeconds(Optional<Integer> given) {
        return given.map(seconds -> seconds > 0 ? seconds : NO_TIMEOUT_SECONDS).orElse(DEFAULT_TIMEOUT_SECONDS);
    }

    public static PlannedScan plan(ScanScope scope, Request request, Site site) {
        Project project = scope.project();
        List<CompileDatabase.Entry> entries = scope.entries();
        ModuleImports modules = new ModuleImports(project.database(), entries, project.files());
        List<Toolchains.Answer> answers = site.probe(
                Stream.concat(entries.stream(), modules.interfaces().stream()).toList());
        ProbedUnits units = ProbedUnits.of(entries, answers, site::targetName, project.files());
        site.problems().forEach(units::addProblem);
        ModuleUnits interfaces =
                new ModuleUnits(modules, answers.subList(entries.size(), answers.size()), units, project.files());

        ToolChoice tools = scope.choices().tools();
        List<AnalyzerInfo> builtIn =
                tools.wantsBuiltIn() && !project.database().entries().isEmpty()
                        ? site.select(tools.builtIn())
                        : List.of();
        List<AnalyzerInfo> analyzers = tools.running(tools.named() ? builtIn : units.suitable(builtIn));
        SortedMap<String, AnalyzerSettings> settings = scope.choices()
                .checkers()
                .settings(
                        analyzers,
                        tools.known(site.analyzers()),
                        site.absentAnalyzers(),
                        project.root(),
                        project.files());
        List<JobSpec> specs = addTools(scope, site, units, settings);
        interfaces.addTo(units, entries);

        ScanContext context = new ScanContext(
                project.root(),
                null,
                units.toolchains(),
                settings,
                request.timeoutSeconds(),
                request.salt(),
                request.keepCommands(),
                specs);
        int skipped =
                project.database().skippedCount() + project.database().entries().size() - entries.size();
        return new PlannedScan(
                new ScanDescription(
                        context,
                        units.all(),
                        analyzers,
                        skipped,
                        scope.partial(),
                        request.hashMethod(),
                        scope.skipList(),
                        request.commandLine(),
                        request.workingDirectory(),
                        request.start()),
                new Subjects(units, analyzers, tools.named()));
    }

    /** Every toolchain must be known by now, since these units' indices count on from the last. */
    private static List<JobSpec> addTools(
            ScanScope scope, Site site, ProbedUnits units, Map<String, AnalyzerSettings> settings) {
        List<Declaration> declared = scope.choices().tools().declared();
        if (declared.isEmpty()) {
            return List.of();
        }
        scope.toolFiles()
                .forEachUnit(
                        scope::includes,
                        (tool, unit, bytes) ->
                                units.add(unit, units.toolchains().size() + declared.indexOf(tool), bytes));
        scope.toolFiles().listIn(settings);
        return site.place(declared).stream().<JobSpec>map(JobSpec.RunTool::new).toList();
    }
}
