package io.scanfarm.coordinator.submit;

import io.scanfarm.common.Internal;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.coordinator.toolchain.ImageAnswers;
import io.scanfarm.coordinator.toolchain.Toolchains;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Asks the compilers of some commands about themselves: on this machine, or in the images that have them. */
@Internal
public final class Compilers {
    private Compilers() {}

    /** A command whose compiler is in an image. */
    public record InImage(Platform image, CompileCommand command) {
        /** With the image's compiler in the place of the command's. */
        public static InImage standingIn(Platform image, CompileCommand command) {
            return new InImage(image, ImageAnswers.Question.to(image, command).command());
        }
    }

    /** One answer for each command. */
    public static List<Toolchains.Answer> askHere(
            List<CompileCommand> commands, Map<String, String> variables, Consumer<String> warn) {
        return new Toolchains(variables, warn).probe(commands);
    }

    /** The image that speaks for a compiler. */
    public static Optional<Platform> imageFor(String compiler, List<Platform> platforms) {
        return ImageAnswers.imageFor(compiler, platforms);
    }

    /**
     * One answer for each command.
     *
     * @param probe runs a probe job for each of the distinct ones
     */
    public static List<Toolchains.Answer> askImages(
            List<InImage> all, SourceRoot root, Function<List<InImage>, List<JobResult>> probe) {
        return ImageAnswers.ask(
                all.stream()
                        .map(asked -> new ImageAnswers.Question(asked.image(), asked.command()))
                        .toList(),
                root,
                distinct -> probe.apply(distinct.stream()
                        .map(question -> new InImage(question.image(), question.command()))
                        .toList()));
    }
}
