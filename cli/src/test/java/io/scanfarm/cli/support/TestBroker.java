package io.scanfarm.cli.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;

/** A real RabbitMQ on loopback, from the image that {@code images/build rabbitmq} makes. */
public final class TestBroker implements AutoCloseable {
    private final int port = freePort();
    private final String password = UUID.randomUUID().toString();
    private final GenericContainer<?> container = new GenericContainer<>("scanfarm/rabbitmq:latest")
            .withImagePullPolicy(image -> false)
            .withNetworkMode("host")
            .withEnv(Map.of(
                    "RABBITMQ_DEFAULT_USER",
                    "test",
                    "RABBITMQ_DEFAULT_PASS",
                    password,
                    "RABBITMQ_NODE_PORT",
                    "" + port,
                    "RABBITMQ_DIST_PORT",
                    "" + freePort(),
                    "ERL_EPMD_PORT",
                    "" + freePort()))
            .waitingFor(Wait.forLogMessage(".*Server startup complete.*", 1).withStartupTimeout(Duration.ofMinutes(3)));

    public TestBroker() {
        container.start();
    }

    public static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String uri() {
        return "amqp://test:" + password + "@127.0.0.1:" + port;
    }

    public GenericContainer<?> container() {
        return container;
    }

    @Override
    public void close() {
        container.stop();
    }
}
