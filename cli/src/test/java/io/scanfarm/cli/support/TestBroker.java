package io.scanfarm.cli.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.images.builder.Transferable;

/** A real RabbitMQ on loopback, from the image that {@code images/build rabbitmq} makes, or the one that {@code -Dbroker.image} names. */
public final class TestBroker implements AutoCloseable {
    private static final List<Socket> RESERVATIONS = new CopyOnWriteArrayList<>();

    public final int port = freePort();
    public final String password = UUID.randomUUID().toString();

    private final String scheme;
    private final GenericContainer<?> container = new GenericContainer<>(
                    System.getProperty("broker.image", "scanfarm/rabbitmq:latest"))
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

    /**
     * A port that nobody else can be given until the tests end, also while its server restarts. A socket that is bound and
     * does not listen keeps the kernel from handing the port out, and with SO_REUSEADDR lets the server have it.
     */
    public static int freePort() {
        try {
            Socket reservation = new Socket();
            RESERVATIONS.add(reservation);
            reservation.setReuseAddress(true);
            reservation.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            return reservation.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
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
