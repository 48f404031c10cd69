package io.scanfarm.coordinator.http;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.Limits;
import io.scanfarm.common.api.Role;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.json.Json;
import io.scanfarm.coordinator.access.RateLimit;
import io.scanfarm.coordinator.access.Tokens;
import io.scanfarm.coordinator.cache.ResultCache;
import io.scanfarm.coordinator.farm.ScanBlobs;
import io.scanfarm.coordinator.farm.Scans;
import io.scanfarm.coordinator.farm.Spaces;
import io.scanfarm.coordinator.farm.Workers;
import io.scanfarm.coordinator.metrics.FarmMetrics;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The HTTP server. Only {@code /healthz} is open without a token, and {@code /metrics} if the operator says so. */
public final class ApiServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ApiServer.class);
    private static final Duration LONGEST_REQUEST = Duration.ofMinutes(10);
    private static final int HANDLER_THREADS = 64;

    private final Vertx vertx = Vertx.vertx(new VertxOptions()
            .setWorkerPoolSize(HANDLER_THREADS)
            .setMaxWorkerExecuteTime(LONGEST_REQUEST.toNanos())
            .setFileSystemOptions(new FileSystemOptions().setClassPathResolvingEnabled(false)));
    private final HttpServer server;

    /**
     * Where and how it listens.
     *
     * @param port 0 takes any free one
     */
    public record Settings(String host, int port, Optional<Tls> tls, boolean openMetrics) {}

    /** A certificate chain and its key, as PEM files. */
    public record Tls(Path certificate, Path key) {}

    /**
     * What the routes work with.
     *
     * @param onWorkersChanged runs when the farm's capacity may have changed
     */
    public record Services(
            Tokens tokens,
            Spaces spaces,
            Scans scans,
            ScanBlobs scanBlobs,
            Workers workers,
            ResultCache cache,
            FarmMetrics metrics,
            Runnable onWorkersChanged) {}

    /** Listens on return. */
    public ApiServer(Settings settings, Services services, Clock clock) {
        // An upload that breaks off without a word must not keep its share of the memory for bodies.
        HttpServerOptions options = new HttpServerOptions()
                .setHandle100ContinueAutomatically(true)
                .setHttp2ClearTextEnabled(false)
                .setIdleTimeout((int) LONGEST_REQUEST.toSeconds());
        settings.tls()
                .ifPresent(tls -> options.setSsl(true)
                        .setUseAlpn(false)
                        .setKeyCertOptions(new PemKeyCertOptions()
                                .setCertPath(tls.certificate().toString())
                                .setKeyPath(tls.key().toString())));
        try {
            server = vertx.createHttpServer(options)
                    .requestHandler(router(settings, services, clock))
                    .exceptionHandler(error -> LOG.debug("A connection failed", error))
                    .listen(settings.port(), settings.host())
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        } catch (CompletionException e) {
            close();
            throw new InputException(
                    "cannot listen on " + settings.host() + ":" + settings.port() + " (" + Errors.describe(e)
                            + "). Check --host, --port and the TLS files.",
                    e);
        }
    }

    public int port() {
        return server.actualPort();
    }

    @Override
    public void close() {
        vertx.close().await();
    }

    private Router router(Settings settings, Services services, Clock clock) {
        Router router = Router.router(vertx);
        router.get("/healthz")
                .handler(request -> request.response()
                        .putHeader("Content-Type", "text/plain")
                        .end("ok\n"));
        Consumer<RoutingContext> metrics = request -> request.response()
                .putHeader("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
                .end(services.metrics().scrape());
        if (settings.openMetrics()) {
            router.get("/metrics").blockingHandler(metrics::accept, false);
        }
        router.route().handler(new Gatekeeper(services.tokens(), new RateLimit(clock)));
        router.route()
                .handler(BodyHandler.create(false)
                        .setBodyLimit(Limits.BLOB_BODY_BYTES)
                        .setMergeFormAttributes(false));
        router.get("/metrics")
                .blockingHandler(
                        request -> {
                            Gatekeeper.demand(request, List.of(Role.READ));
                            metrics.accept(request);
                        },
                        false);
        Routes routes = new Routes(router);
        BlobRoutes.add(routes, services);
        ScanRoutes.add(routes, services);
        WorkerRoutes.add(routes, services);
        CacheRoutes.add(routes, services.cache());
        TokenRoutes.add(routes, services.tokens());
        router.route()
                .handler(request -> request.fail(new Refusal(
                        404,
                        "there is no route " + request.request().method() + " "
                                + request.request().path())));
        router.route().failureHandler(ApiServer::failed);
        return router;
    }

    /** The one place where a fault becomes a status: the caller's is 4xx and final, the farm's is 503 and passes. */
    private static void failed(RoutingContext request) {
        Throwable error = request.failure();
        if (request.response().closed() || request.response().ended()) {
            LOG.debug("A request was broken off", error);
        } else if (error instanceof Refusal refusal) {
            refuse(request, refusal.status(), Errors.describe(error));
        } else if (error instanceof InputException) {
            refuse(request, 400, Errors.describe(error));
        } else if (error instanceof FarmException) {
            refuse(request, 503, Errors.describe(error));
        } else if (request.statusCode() < 500) {
            refuse(request, Math.max(400, request.statusCode()), "the request is malformed");
        } else {
            LOG.error(
                    "{} {} failed",
                    request.request().method(),
                    request.request().path(),
                    error);
            refuse(request, 500, "the coordinator failed; its log says why");
        }
    }

    private static void refuse(RoutingContext request, int status, String problem) {
        request.response()
                .setStatusCode(status)
                .putHeader("Content-Type", "application/json")
                .end(Buffer.buffer(Json.write(new Api.Problem(problem))));
    }
}
