package io.scanfarm.worker.docker;

import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.text.ShellWords;
import java.util.Map;

/** Reads what an image says of itself. {@code docs/targets.md} describes the labels. */
final class ImageLabels {
    static final String RUNNER = "io.scanfarm.runner";

    private ImageLabels() {}

    static DockerEngine.Image read(String reference, String id, Map<String, String> labels) {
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
                id,
                labels.getOrDefault("io.scanfarm.target", ""),
                labels.getOrDefault("io.scanfarm.toolchain-file", ""),
                ShellWords.split(labels.getOrDefault("io.scanfarm.emulator", "")));
    }
}
