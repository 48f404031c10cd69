package io.scanfarm.worker.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.queue.JobQueue;
import io.scanfarm.worker.Worker;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.ExecutorService;

/** A worker's health checks and metrics. They need no token, and name no project, scan or file. */
public final class StatusServer implements AutoCloseable {
    private final HttpServer server;
    private final ExecutorService threads = Threads.pool("status", 4);

    /** Listens on return. */
    public StatusServer(String host, int port, Worker worker, JobQueue queue, WorkerMetrics metrics) {
        try {
            server = HttpServer.create(new InetSocketAddress(host, port), 0);
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    "cannot listen on " + host + ":" + port + " (" + Errors.describe(e)
                            + "). Check --status-host and --status-port.",
                    e);
        }
        server.createContext("/", exchange -> {
            switch (exchange.getRequestURI().getPath()) {
                case "/healthz" -> answer(exchange, 200, "ok\n");
                case "/metrics" -> answer(exchange, 200, metrics.scrape());
                case "/readyz" -> {
                    Optional<String> problem = problem(worker, queue);
                    answer(exchange, problem.isEmpty() ? 200 : 503, problem.orElse("ok") + "\n");
                }
                default -> answer(exchange, 404, "a worker has /healthz, /readyz and /metrics\n");
            }
        });
        server.setExecutor(threads);
        server.start();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private static Optional<String> problem(Worker worker, JobQueue queue) {
        return worker.whyIdle()
                .or(() -> queue.isConnected()
                        ? Optional.empty()
                        : Optional.of("RabbitMQ is out of reach, or takes no messages"));
    }

    private static void answer(HttpExchange exchange, int status, String text) throws IOException {
        try (exchange) {
            byte[] body = text.getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
