package io.scanfarm.cli.cross;

import io.scanfarm.cli.backend.Backend;
import io.scanfarm.cli.settings.ProjectSettings;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.snapshot.LocalSnapshot;
import io.scanfarm.coordinator.submit.Sources;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A project that is configured in images, with the checkout and the settings that it belongs to. */
public record CmakeProject(Path folder, SourceRoot root, ProjectSettings settings) {
    private static final String LISTS = "CMakeLists.txt";

    public static CmakeProject open(Path input) {
        Path folder = Folders.canonical(input.endsWith(LISTS) ? input.resolveSibling(".") : input);
        if (!Files.exists(folder)) {
            throw new InputException(
                    input.normalize() + " does not exist. Name the folder with the project's " + LISTS + ".");
        }
        if (!Files.isDirectory(folder)) {
            throw new InputException(
                    "--target configures a CMake project, so name the folder with its " + LISTS
                            + ". A compile database names its own compilers: analyse it without --target, and images stand in for those that are missing.");
        }
        if (!Files.isRegularFile(folder.resolve(LISTS))) {
            throw new InputException(
                    folder + " has no " + LISTS
                            + ", and --target only configures CMake projects. Another build's compile database can be analysed without --target.");
        }
        SourceRoot root = Sources.rootAround(folder);
        if (Sources.isTooBroad(Path.of(root.path()))) {
            throw new InputException(
                    folder
                            + " holds more than one project, so it is not sent to a container. Move the project to a folder of its own.");
        }
        return new CmakeProject(folder, root, ProjectSettings.find(folder, root));
    }

    /** Where this machine keeps what is made of the project. */
    public Path folderIn(CacheFolder cache) {
        return cache.builds()
                .resolve(Folders.name(folder.toString()) + "-targets-"
                        + Digest.md5(folder.toString()).substring(0, 12));
    }

    /** What jobs would be sent. */
    public LocalSnapshot inputs(CacheFolder cache) {
        ScanContext context = new ScanContext(root, null, List.of(), new TreeMap<>(), 0, "", false);
        return Sources.snapshot(context, List.of(), cache, Sources.digests(root, cache, false));
    }

    /** Finds each target's image, by its name or else by its triple. */
    public List<Target> targets(TargetOptions options, Backend backend) {
        List<String> names = options.names();
        Function<List<Platform>, Set<String>> missing = platforms -> names.stream()
                .filter(name -> imageFor(name, platforms).isEmpty())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        List<Platform> platforms = backend.awaitPlatforms(missing);
        List<Target> targets = new ArrayList<>();
        for (String name : names) {
            Platform image = imageFor(name, platforms)
                    .orElseThrow(() -> new InputException(
                            backend.explainNoImage(String.join(" or ", missing.apply(platforms))) + "."));
            if (!image.tools().cmake()) {
                throw new InputException("the image " + image.name() + " lacks CMake, CTest or Ninja. Add them to it.");
            }
            if (targets.stream().anyMatch(other -> other.image().name().equals(image.name()))) {
                throw new InputException("--target names the image " + image.name() + " twice. Keep one.");
            }
            targets.add(new Target(
                    name,
                    image,
                    new CompileCommand(
                            folder.toString(),
                            folder.resolve(LISTS).toString(),
                            "cmake",
                            Language.C,
                            options.definitionsFor(name))));
        }
        return targets;
    }

    private static Optional<Platform> imageFor(String name, List<Platform> platforms) {
        String triple = Toolchain.target(name);
        return platforms.stream()
                .filter(platform -> platform.name().equals(name))
                .findFirst()
                .or(() -> platforms.stream()
                        .filter(platform -> platform.target().equals(triple))
                        .min(Platform.preferenceFor(triple)));
    }
}
