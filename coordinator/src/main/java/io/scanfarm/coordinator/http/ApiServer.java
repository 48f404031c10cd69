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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The HTTP server. Only the health checks and the sign-in form are open without a token, and metrics and badges if the operator says so. */
public final class ApiServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ApiServer.class);
    private static final Duration LONGEST_REQUEST = Duration.ofMinutes(10);
    private static final int HANDLER_THREADS = 64;

    private final Vertx vertx = Vertx.vertx(new VertxOptions()
            .setWorkerPoolSize(HANDLER_THREADS)
            .setMaxWorkerExecuteTime(LONGEST_REQUEST.toNanos())
            .setFileSystemOptions(new FileSystemOptions().setClassPathResolvingEnabled(false)));
    private final HttpServer server;
    private final Router router = Router.router(vertx);
    private final Routes routes = new Routes(router);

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

    /** A server for clients and workers alone. */
    public ApiServer(Settings settings, Services services, Clock clock) {
        this(settings, services, Optional.empty(), clock);
    }

    /** Listens on return. */
    public ApiServer(Settings settings, Services services, Optional<Operations> operations, Clock clock) {
        addOpenRoutes(settings, services, operations);
        addGuardedRoutes(services, operations, clock);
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
                    .requestHandler(router)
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

    public List<ApiRoute> routes() {
        return routes.added();
    }

    private void addOpenRoutes(Settings settings, Services services, Optional<Operations> operations) {
        router.route().handler(request -> {
            request.response()
                    .putHeader("Cache-Control", "no-store")
                    .putHeader("X-Content-Type-Options", "nosniff")
                    .putHeader("Content-Security-Policy", "frame-ancestors 'self'");
            request.next();
        });
        router.get("/healthz")
                .handler(request -> request.response()
                        .putHeader("Content-Type", "text/plain")
                        .end("ok\n"));
        if (settings.openMetrics()) {
            router.get("/metrics").blockingHandler(request -> metrics(request, services), false);
        }
        operations.ifPresent(given -> {
            router.get("/readyz").handler(request -> FarmRoutes.readiness(request, given));
            PageRoutes.add(router, services.tokens(), given.sessions());
            if (given.openBadges()) {
                router.get("/badge.svg")
                        .blockingHandler(
                                request -> FarmRoutes.badge(request, services.scans(), given, project -> true), false);
            }
        });
    }

    private static void metrics(RoutingContext request, Services services) {
        request.response()
                .putHeader("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
                .end(services.metrics().scrape());
    }

    private void addGuardedRoutes(Services services, Optional<Operations> operations, Clock clock) {
        router.route()
                .handler(new Gatekeeper(services.tokens(), operations.map(Operations::sessions), new RateLimit(clock)));
        // Before any body is read into memory.
        Optional<Transfers> transfers = operations.map(given -> new Transfers(given.scratch()));
        operations.ifPresent(given -> ArchiveRoutes.add(routes, services, given, transfers.orElseThrow()));
        router.route()
                .handler(BodyHandler.create(false)
                        .setBodyLimit(Limits.BLOB_BODY_BYTES)
                        .setMergeFormAttributes(false));
        router.get("/metrics")
                .blockingHandler(
                        request -> {
                            Gatekeeper.demand(request, List.of(Role.READ));
                            metrics(request, services);
                        },
                        false);
        operations.ifPresent(given -> {
            ReportRoutes.add(routes, services.scans(), given, transfers.orElseThrow());
            FarmRoutes.add(routes, services, given);
            given.marking().ifPresent(marking -> TriageRoutes.add(routes, services.scans(), marking.triage()));
            router.get("/badge.svg")
                    .blockingHandler(
                            request -> {
                                Gatekeeper.demand(request, List.of(Role.READ));
                                FarmRoutes.badge(request, services.scans(), given, Gatekeeper.caller(request)::covers);
                            },
                            false);
        });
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
