package io.scanfarm.worker.docker;

import static java.util.Objects.requireNonNullElse;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.command.InspectImageResponse;
import com.github.dockerjava.api.exception.DockerException;
import com.github.dockerjava.api.exception.NotFoundException;
import com.github.dockerjava.api.model.Info;
import com.github.dockerjava.core.DefaultDockerClientConfig;
import com.github.dockerjava.core.DockerClientImpl;
import com.github.dockerjava.zerodep.ZerodepDockerHttpClient;
import io.scanfarm.common.Internal;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The Docker engine that {@code DOCKER_HOST} names. It must share a file system with the worker's folder. */
public final class DockerEngine implements AutoCloseable {

    static final String FOLDER_LABEL = "io.scanfarm.folder";

    private static final Duration ANSWER_LIMIT = Duration.ofSeconds(20);

    private final DockerClient client;
    private final String host;

    /**
     * An image that can run jobs.
     *
     * @param id the engine's name for this build of it
     * @param target the triple before its compilers' names; empty if it builds for itself
     * @param content is the same for an equal build, in any engine
     */
    public record Image(
            String name, String id, String target, String toolchainFile, List<String> emulator, String content) {
        public Image(String name, String id, String target, String toolchainFile, List<String> emulator) {
            this(name, id, target, toolchainFile, emulator, id);
        }
    }

    public DockerEngine(Map<String, String> environment) {
        DefaultDockerClientConfig.Builder builder = DefaultDockerClientConfig.createDefaultConfigBuilder();
        Optional.ofNullable(environment.get("DOCKER_HOST"))
                .filter(value -> !value.isEmpty())
                .ifPresent(builder::withDockerHost);
        DefaultDockerClientConfig config = builder.build();
        host = config.getDockerHost().toString();
        client = DockerClientImpl.getInstance(
                config,
                new FreshConnections(new ZerodepDockerHttpClient.Builder()
                        .dockerHost(config.getDockerHost())
                        .sslConfig(config.getSSLConfig())
                        .build()));
    }

    public Image image(String reference) {
        return find(reference)
                .orElseThrow(() -> new InputException(
                        "Docker has no image " + reference + ". Build it with images/build, or pull it."));
    }

    /** The image with this name or id, if the engine has one. */
    @Internal
    public Optional<Image> find(String reference) {
        InspectImageResponse image;
        try {
            image = EngineCalls.within(
                    ANSWER_LIMIT, () -> client.inspectImageCmd(reference).exec());
        } catch (NotFoundException e) {
            return Optional.empty();
        } catch (RuntimeException e) {
            throw unreachable(e);
        }
        return Optional.of(ImageLabels.read(reference, image));
    }

    /**
     * Lets containers use a folder where SELinux confines them. What is made in it later inherits the label, so jobs' mounts
     * need no relabelling of their own, which would walk all sources for each container.
     */
    @Internal
    public void labelForContainers(Path folder, Image image) {
        if (folder.toString().contains(":")) {
            throw new InputException(
                    "Docker cannot label " + folder + " for SELinux, as it has a ':' in it. Choose another folder.");
        }
        try {
            String id = EngineCalls.toTheEnd(() -> ContainerSpec.createToLabel(client, image.id(), folder));
            try {
                EngineCalls.within(
                        EngineCalls.LIMIT, () -> client.startContainerCmd(id).exec());
            } finally {
                JobContainer.remove(client, id);
            }
        } catch (DockerException e) {
            throw new FarmException("Docker cannot label " + folder + " for SELinux ("
                    + Errors.describe(e).strip()
                    + "). Label the work folder yourself, with chcon -R -t container_file_t.");
        }
    }

    @Internal
    public boolean usesSelinux() {
        return hasSecurityOption(info(), "selinux");
    }

    private Info info() {
        try {
            return EngineCalls.within(EngineCalls.LIMIT, () -> client.infoCmd().exec());
        } catch (RuntimeException e) {
            throw unreachable(e);
        }
    }

    private static boolean hasSecurityOption(Info info, String names) {
        return requireNonNullElse(info.getSecurityOptions(), List.<String>of()).stream()
                .anyMatch(option -> option.matches("name=(" + names + ").*"));
    }

    /** The job images that are tagged {@code scanfarm/NAME}. */
    public List<String> installed() {
        try {
            return client.listImagesCmd().withLabelFilter(Map.of(ImageLabels.RUNNER, "1")).exec().stream()
                    .flatMap(image -> Stream.of(requireNonNullElse(image.getRepoTags(), new String[0])))
                    // Podman lists each name with a registry, and finds it without.
                    .map(tag -> tag.replaceFirst("^(localhost|docker\\.io)/", ""))
                    .filter(tag -> tag.matches("scanfarm/[^/:]+:latest"))
                    .distinct()
                    .sorted()
                    .toList();
        } catch (RuntimeException e) {
            throw unreachable(e);
        }
    }

    /** What this engine cannot do of what jobs rely on. Docker itself would only pass over the limits. */
    public List<String> shortcomings() {
        Info info = info();
        List<String> found = new ArrayList<>();
        if (Boolean.FALSE.equals(info.getMemoryLimit())) {
            found.add("Docker cannot limit memory here, so jobs run without --job-memory. Enable the memory cgroup.");
        }
        if (hasSecurityOption(info, "rootless|userns")) {
            found.add(
                    "Docker maps user ids here, so what jobs leave in the work folder may not be removable. Use an engine that does not.");
        }
        return found;
    }

    private FarmException unreachable(RuntimeException cause) {
        return new FarmException(
                "cannot reach Docker at " + host + " (" + Errors.describe(cause) + "). Start it, or set DOCKER_HOST.");
    }

    /** Removes what a killed worker left: a container that it had created and not yet started does not end by itself. */
    public void removeContainersOf(Path scratch) {
        try {
            for (var container : client.listContainersCmd()
                    .withShowAll(true)
                    .withLabelFilter(Map.of(FOLDER_LABEL, scratch.toString()))
                    .exec()) {
                JobContainer.remove(client, container.getId());
            }
        } catch (DockerException e) {
            throw new FarmException("Docker cannot remove the containers that an earlier worker left", e);
        }
    }

    DockerClient client() {
        return client;
    }

    @Override
    public void close() {
        try {
            client.close();
        } catch (IOException e) {
            throw new FarmException("cannot close the connection to Docker", e);
        }
    }
}
