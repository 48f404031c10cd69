package io.scanfarm.worker.docker;

import static java.util.Objects.requireNonNull;

import com.github.dockerjava.api.command.InspectImageResponse;
import com.github.dockerjava.api.command.RootFS;
import com.github.dockerjava.api.model.ContainerConfig;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.text.ShellWords;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Reads what an image says of itself. {@code docs/targets.md} describes the labels. */
final class ImageLabels {
    static final String RUNNER = "io.scanfarm.runner";

    private ImageLabels() {}

    static DockerEngine.Image read(String reference, InspectImageResponse image) {
        Optional<ContainerConfig> config = Optional.ofNullable(image.getConfig());
        Map<String, String> labels = config.map(ContainerConfig::getLabels).orElse(Map.of());
        String name = labels.get("io.scanfarm.name");
        if (name == null || !"1".equals(labels.get(RUNNER))) {
            throw new InputException(reference
                    + " is not a scanfarm image of this release. Build it with images/build, or FROM such an image.");
        }
        if (!Platform.isName(name)) {
            throw new InputException(reference + " has the label io.scanfarm.name='" + name
                    + "'. Build it again with a name of up to 64 letters, digits, '.', '_' and '-'.");
        }
        return new DockerEngine.Image(
                name,
                requireNonNull(image.getId()),
                labels.getOrDefault("io.scanfarm.target", ""),
                labels.getOrDefault("io.scanfarm.toolchain-file", ""),
                ShellWords.split(labels.getOrDefault("io.scanfarm.emulator", "")),
                contentOf(
                        image, config.map(ContainerConfig::getEnv).map(List::of).orElse(List.of()), labels));
    }

    /**
     * All of an image that a job can notice. Its id is no use: that holds the time of the build and its attestations, and
     * differs between Docker's two stores. So do others' labels. A job's user, folder and entry point are ours.
     */
    private static String contentOf(InspectImageResponse image, List<String> variables, Map<String, String> labels) {
        List<String> layers = Optional.ofNullable(image.getRootFS())
                .map(RootFS::getLayers)
                .orElse(List.of(requireNonNull(image.getId())));
        Map<String, String> ours = new TreeMap<>(labels);
        ours.keySet().removeIf(label -> !label.startsWith("io.scanfarm."));
        return Digest.of(Json.write(List.of(String.valueOf(image.getArch()), layers, variables, ours)))
                .hex();
    }
}
