package io.scanfarm.worker.docker;

import static java.util.Objects.requireNonNull;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.command.InspectImageResponse;
import com.github.dockerjava.api.exception.NotFoundException;
import com.github.dockerjava.core.DefaultDockerClientConfig;
import com.github.dockerjava.core.DockerClientImpl;
import com.github.dockerjava.zerodep.ZerodepDockerHttpClient;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** The Docker engine that {@code DOCKER_HOST} names. It must share a file system with the worker's folder. */
public final class DockerEngine implements AutoCloseable {
    private static final String NAME_LABEL = "io.scanfarm.name";
    private static final String RUNNER_LABEL = "io.scanfarm.runner";

    private final DockerClient client;
    private final String host;

    /**
     * An image that can run jobs.
     *
     * @param id the digest of its content
     */
    public record Image(String name, String id) {}

    public DockerEngine(Map<String, String> environment) {
        DefaultDockerClientConfig.Builder builder = DefaultDockerClientConfig.createDefaultConfigBuilder();
        Optional.ofNullable(environment.get("DOCKER_HOST"))
                .filter(value -> !value.isEmpty())
                .ifPresent(builder::withDockerHost);
        DefaultDockerClientConfig config = builder.build();
        host = config.getDockerHost().toString();
        client = DockerClientImpl.getInstance(
                config,
                new ZerodepDockerHttpClient.Builder()
                        .dockerHost(config.getDockerHost())
                        .sslConfig(config.getSSLConfig())
                        .build());
    }

    public Image image(String reference) {
        InspectImageResponse image;
        try {
            image = client.inspectImageCmd(reference).exec();
        } catch (NotFoundException e) {
            throw new InputException(
                    "Docker has no image " + reference + ". Build it with images/build, or pull it.", e);
        } catch (RuntimeException e) {
            throw new FarmException(
                    "cannot reach Docker at " + host + " (" + Errors.describe(e) + "). Start it, or set DOCKER_HOST.");
        }
        Map<String, String> labels = Optional.ofNullable(image.getConfig())
                .map(config -> config.getLabels())
                .orElse(Map.of());
        String name = labels.get(NAME_LABEL);
        if (name == null || !"1".equals(labels.get(RUNNER_LABEL))) {
            throw new InputException(reference
                    + " is no scanfarm image of this release. Build it with images/build, or FROM such an image.");
        }
        return new Image(name, requireNonNull(image.getId()));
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
