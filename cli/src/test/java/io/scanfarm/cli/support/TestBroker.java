package io.scanfarm.cli.support;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.images.builder.Transferable;

/** A real RabbitMQ on loopback, from the image that {@code images/build rabbitmq} makes. */
public final class TestBroker implements AutoCloseable {
    public final int port = freePort();
    public final String password = UUID.randomUUID().toString();

    private final String scheme;
    private final GenericContainer<?> container = new GenericContainer<>("scanfarm/rabbitmq:latest")
            .withImagePullPolicy(image -> false)
            .withNetworkMode("host")
            .withEnv(Map.of(
                    "RABBITMQ_DEFAULT_USER",
                    "test",
                    "RABBITMQ_DEFAULT_PASS",
                    password,
                    "RABBITMQ_DIST_PORT",
                    "" + freePort(),
                    "ERL_EPMD_PORT",
                    "" + freePort()))
            .waitingFor(Wait.forLogMessage(".*Server startup complete.*", 1).withStartupTimeout(Duration.ofMinutes(3)));

    /** With a certificate, its port speaks AMQPS. */
    public TestBroker(Optional<TestCertificate> tls) throws IOException {
        scheme = tls.isPresent() ? "amqps" : "amqp";
        container.withEnv("RABBITMQ_NODE_PORT", "" + (tls.isPresent() ? freePort() : port));
        if (tls.isPresent()) {
            String settings = "listeners.ssl.1 = 127.0.0.1:" + port
                    + "\nssl_options.certfile = /tmp/certificate.pem\nssl_options.keyfile = /tmp/key.pem\n";
            container
                    .withCopyToContainer(
                            Transferable.of(Files.readAllBytes(tls.get().certificate())), "/tmp/certificate.pem")
                    .withCopyToContainer(
                            Transferable.of(Files.readAllBytes(tls.get().key())), "/tmp/key.pem")
                    .withCopyToContainer(Transferable.of(settings), "/etc/rabbitmq/rabbitmq.conf");
        }
        container.start();
    }

    /** Below the range that the kernel hands out, so that it stays free while its server restarts. */
    public static int freePort() {
        while (true) {
            try (ServerSocket socket = new ServerSocket(
                    ThreadLocalRandom.current().nextInt(20_000, 32_000), 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException taken) {
                Thread.onSpinWait();
            }
        }
    }

    public String uri() {
        return uri(port);
    }

    /** The broker's address, were it reached through another port. */
    public String uri(int through) {
        return scheme + "://test:" + password + "@127.0.0.1:" + through;
    }

    public GenericContainer<?> container() {
        return container;
    }

    @Override
    public void close() {
        container.stop();
    }
}
