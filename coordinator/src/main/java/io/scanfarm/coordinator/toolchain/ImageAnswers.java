package io.scanfarm.coordinator.toolchain;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.checker.Toolset;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Probed;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Asks the compilers in images about themselves. */
public final class ImageAnswers {
    private ImageAnswers() {}

    /** A command whose compiler is in an image. */
    public record Question(Platform image, CompileCommand command) {
        /** With the image's compiler in the place of the command's. */
        public static Question to(Platform image, CompileCommand command) {
            String program = image.tools().compilerFor(command.compiler()).orElseThrow();
            return new Question(
                    image,
                    new CompileCommand(
                            command.directory(), command.file(), program, command.language(), command.flags()));
        }
    }

    /** Every image has a plain {@code gcc}; the one that is not a cross image speaks for it. */
    public static Optional<Platform> imageFor(String compiler, List<Platform> platforms) {
        return platforms.stream()
                .filter(platform -> platform.tools().compilerFor(compiler).isPresent())
                .min(Platform.preferenceFor(Toolset.targetInName(compiler)));
    }

    /**
     * One answer for each question, though each distinct one is asked once.
     *
     * @param probe runs a probe for each of some questions, as the unit of its number
     */
    public static List<Toolchains.Answer> ask(
            List<Question> all, SourceRoot root, Function<List<Question>, List<JobResult>> probe) {
        Questions questions = new Questions();
        Map<Map.Entry<String, CompileCommand>, Integer> numbers = new HashMap<>();
        List<Question> distinct = new ArrayList<>();
        List<Integer> asked = new ArrayList<>();
        for (Question question : all) {
            CompileCommand reduced = questions.of(question.command());
            asked.add(numbers.computeIfAbsent(Map.entry(question.image().queue(), reduced), unused -> {
                distinct.add(new Question(question.image(), reduced));
                return distinct.size() - 1;
            }));
        }
        Map<Integer, Toolchains.Answer> answers = new HashMap<>();
        for (JobResult result : distinct.isEmpty() ? List.<JobResult>of() : probe.apply(distinct)) {
            Platform image = distinct.get(result.unit()).image();
            answers.put(
                    result.unit(),
                    result.outcome() instanceof Probed probed
                            ? new Toolchains.Known(
                                    probed.toolchain().withPaths(root::absolute).inImage(image.queue()))
                            : new Toolchains.Unknown(
                                    "in the image " + image.name() + ", "
                                            + Failure.in(result.outcome()).cause(),
                                    false));
        }
        return asked.stream().map(number -> requireNonNull(answers.get(number))).toList();
    }
}
