package io.scanfarm.coordinator.archive;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.ImageJobs;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.common.text.Suggestions;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.database.CompileDatabase;
import io.scanfarm.coordinator.submit.ScanPlanner;
import io.scanfarm.coordinator.submit.Site;
import io.scanfarm.coordinator.toolchain.ImageAnswers;
import io.scanfarm.coordinator.toolchain.Toolchains;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** The farm, as the place where an archive is analysed. Its images' compilers stand in for those that the database names. */
record ArchiveSite(Upload upload, List<Platform> platforms, Submitter submitter, String project) implements Site {
    private static final Duration LIMIT = Duration.ofMinutes(5);

    @Override
    public List<AnalyzerInfo> analyzers() {
        Map<String, AnalyzerInfo> byName = new TreeMap<>();
        platforms.forEach(
                platform -> platform.analyzers().forEach(analyzer -> byName.putIfAbsent(analyzer.name(), analyzer)));
        return List.copyOf(byName.values());
    }

    @Override
    public List<AnalyzerInfo> select(List<String> names) {
        List<String> known = analyzers().stream().map(AnalyzerInfo::name).toList();
        names.stream().filter(name -> !known.contains(name)).findFirst().ifPresent(name -> {
            throw new InputException("no worker has the analyzer '" + name + "'." + Suggestions.hint(name, known)
                    + " Choose from: " + String.join(", ", known) + ".");
        });
        return analyzers().stream()
                .filter(analyzer -> names.isEmpty() || names.contains(analyzer.name()))
                .toList();
    }

    @Override
    public List<Toolchains.Answer> probe(List<CompileDatabase.Entry> entries) {
        Map<String, Optional<Platform>> images = new HashMap<>();
        Function<CompileCommand, Optional<Platform>> imageOf = command ->
                images.computeIfAbsent(command.compiler(), compiler -> ImageAnswers.imageFor(compiler, platforms));
        List<CompileCommand> commands =
                entries.stream().map(CompileDatabase.Entry::command).toList();
        List<ImageAnswers.Question> questions = commands.stream()
                .flatMap(command ->
                        imageOf.apply(command).map(image -> ImageAnswers.Question.to(image, command)).stream())
                .toList();
        Iterator<Toolchains.Answer> answers =
                ImageAnswers.ask(questions, upload.root(), this::ask).iterator();
        return commands.stream()
                .map(command -> imageOf.apply(command).isPresent()
                        ? answers.next()
                        : new Toolchains.Unknown(
                                "no worker's image has the compiler `" + command.compiler()
                                        + "`; submit with 'scanfarm analyze', which asks your own",
                                true))
                .toList();
    }

    private List<JobResult> ask(List<ImageAnswers.Question> questions) {
        ImageJobs jobs = ImageJobs.of(
                upload.root(),
                questions.stream()
                        .<JobSpec>map(question -> new JobSpec.Probe(JobSpec.Image.of(question.image())))
                        .toList(),
                questions.stream().map(ImageAnswers.Question::command).toList(),
                ScanPlanner.timeoutSeconds(Optional.empty()),
                "");
        List<JobResult> results = submitter.await(
                submitter.start(
                        jobs.context().withSnapshot(upload.snapshot()),
                        jobs.units(),
                        List.of(),
                        new Api.ScanLabels(project, "", "", Api.Priority.HIGH, false)),
                LIMIT);
        if (results.size() < questions.size()) {
            throw new FarmException("no worker asked the compilers about themselves within "
                    + Words.duration(LIMIT.toMillis()) + ". Send the archive again.");
        }
        return results;
    }
}
