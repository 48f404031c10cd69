package io.scanfarm.cli.analyze;

import io.scanfarm.cli.backend.Backend;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.common.checker.Declaration;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.SearchPath;
import io.scanfarm.coordinator.submit.Choices;
import java.util.List;
import java.util.stream.Collectors;

/** Checks, before any job runs, that a backend can start the declared tools. */
final class ToolPlaces {
    private final Backend backend;
    private final Environment environment;
    private final List<Platform> platforms;

    ToolPlaces(List<Declaration> tools, Backend backend, Environment environment) {
        this.backend = backend;
        this.environment = environment;
        this.platforms = backend.awaitPlatforms(offered -> tools.stream()
                .filter(tool -> Choices.placeOf(tool, offered).isEmpty())
                .map(Declaration::image)
                .collect(Collectors.toSet()));
    }

    /** On this machine a program gets its path, so that another one earlier on the PATH is another job. */
    Declaration place(Declaration tool) {
        Platform platform = Choices.placeOf(tool, platforms)
                .orElseThrow(() -> new InputException(
                        tool.name() + " runs in an image. " + backend.explainNoImage(tool.image()) + "."));
        String program = tool.command().get(0);
        if (!platform.name().equals(Platform.HOST) || program.contains("/")) {
            return tool;
        }
        return tool.withProgram(SearchPath.of(environment.variables())
                .find(program)
                .orElseThrow(() -> new InputException(tool.name() + " needs '" + program
                        + "', which is not on the PATH. Install it, or run it in its image with --docker"
                        + (tool.image().equals("polyglot") ? ", after: images/build polyglot" : ".")))
                .toString());
    }
}
