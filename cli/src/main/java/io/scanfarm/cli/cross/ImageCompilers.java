package io.scanfarm.cli.cross;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.checker.Toolset;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.coordinator.submit.Compilers;
import io.scanfarm.coordinator.toolchain.Toolchains;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Asks the compilers in images about themselves. */
public final class ImageCompilers {
    private final Chores chores;

    public ImageCompilers(Chores chores) {
        this.chores = chores;
    }

    /** This machine's answers, with an image's in the place of each compiler that is missing here. */
    public List<Toolchains.Answer> complete(List<CompileCommand> commands, List<Toolchains.Answer> answers) {
        List<Integer> open = IntStream.range(0, answers.size())
                .filter(i -> answers.get(i) instanceof Toolchains.Unknown unknown && unknown.missing())
                .boxed()
                .toList();
        Map<String, Optional<Platform>> images = imagesFor(
                open.stream().map(i -> commands.get(i).compiler()).distinct().toList());
        List<Toolchains.Answer> completed = new ArrayList<>(answers);
        List<Integer> served = new ArrayList<>();
        List<Compilers.InImage> requests = new ArrayList<>();
        Map<String, Toolchains.Answer> refusals = new HashMap<>();
        for (int i : open) {
            CompileCommand command = commands.get(i);
            Optional<Platform> image = requireNonNull(images.get(command.compiler()));
            if (image.isPresent()) {
                served.add(i);
                requests.add(Compilers.InImage.standingIn(image.get(), command));
            } else if (answers.get(i) instanceof Toolchains.Unknown unknown) {
                completed.set(
                        i, refusals.computeIfAbsent(command.compiler(), compiler -> explained(compiler, unknown)));
            }
        }
        Iterator<Toolchains.Answer> asked = ask(requests).iterator();
        served.forEach(i -> completed.set(i, asked.next()));
        return completed;
    }

    /** One answer for each request, though each distinct question is asked once. */
    List<Toolchains.Answer> ask(List<Compilers.InImage> requests) {
        return Compilers.askImages(
                requests,
                chores.root(),
                distinct -> chores.run(
                        distinct.stream()
                                .map(question -> new Chores.Request(question.image(), question.command()))
                                .toList(),
                        JobSpec.Probe::new));
    }

    private Map<String, Optional<Platform>> imagesFor(List<String> compilers) {
        List<Platform> platforms = chores.backend()
                .awaitPlatforms(offered -> compilers.stream()
                        .filter(compiler ->
                                Compilers.imageFor(compiler, offered).isEmpty())
                        .flatMap(compiler -> targetOf(compiler).stream())
                        .collect(Collectors.toSet()));
        Map<String, Optional<Platform>> images = new HashMap<>();
        for (String compiler : compilers) {
            Optional<Platform> image = Compilers.imageFor(compiler, platforms);
            image.ifPresent(found -> chores.environment()
                    .console()
                    .say(compiler + " is not on this machine, so the image " + found.name()
                            + " gives its target and its headers"));
            images.put(compiler, image);
        }
        return images;
    }

    private Toolchains.Answer explained(String compiler, Toolchains.Unknown unknown) {
        return targetOf(compiler)
                .map(target -> new Toolchains.Unknown(
                        unknown.problem() + ". " + chores.backend().explainNoImage(target), true))
                .orElse(unknown);
    }

    /** Nothing if its name does not say which image would have it. */
    private static Optional<String> targetOf(String compiler) {
        String triple = Toolset.targetInName(compiler);
        return !Toolset.isCompiler(compiler)
                        || (triple.isEmpty() && compiler.contains("/") && !compiler.startsWith("/usr/bin/"))
                ? Optional.empty()
                : Optional.of(triple.isEmpty() ? "native" : triple);
    }
}
