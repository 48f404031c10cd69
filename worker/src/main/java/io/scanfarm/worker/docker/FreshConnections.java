package io.scanfarm.worker.docker;

import com.github.dockerjava.transport.DockerHttpClient;
import java.io.IOException;

/**
 * Gives each request a connection of its own. docker-java would keep one without checking it, and the next call would fail where the engine
 * has closed it. Podman does so after a few idle seconds.
 */
record FreshConnections(DockerHttpClient transport) implements DockerHttpClient {
    @Override
    public Response execute(Request request) {
        boolean attaches = request.hijackedInput() != null;
        return transport.execute(
                attaches
                        ? request
                        : Request.builder()
                                .from(request)
                                .putHeader("Connection", "close")
                                .build());
    }

    @Override
    public void close() throws IOException {
        transport.close();
    }
}
