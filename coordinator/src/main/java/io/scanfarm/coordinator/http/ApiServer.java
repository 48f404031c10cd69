package io.scanfarm.coordinator.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.cache.ResultCache;
import io.scanfarm.coordinator.farm.Scans;
import io.scanfarm.coordinator.farm.Workers;
import io.scanfarm.coordinator.metrics.FarmMetrics;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The HTTP server. Only {@code /healthz} is open without the token. */
public final class ApiServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ApiServer.class);

    private final Vertx vertx = Vertx.vertx(new VertxOptions()
            .setMaxWorkerExecuteTime(Duration.ofMinutes(10).toNanos())
            .setFileSystemOptions(new FileSystemOptions().setClassPathResolvingEnabled(false)));
    private final HttpServer server;

    /**
     * What the routes work with.
     *
     * @param onWorkersChanged runs when the farm's capacity may have changed
     */
    public record Services(
            BlobStore blobs,
            Scans scans,
            Workers workers,
            ResultCache cache,
            FarmMetrics metrics,
            Runnable onWorkersChanged) {}

    /** Listens on return. Port 0 takes any free one. */
    public ApiServer(String host, int port, String token, Services services) {
        Router router = Router.router(vertx);
        router.get("/healthz")
                .handler(request -> request.response()
                        .putHeader("Content-Type", "text/plain")
                        .end("ok\n"));
        // Ahead of the body handler, so that nobody without a token can make us hold a body.
        router.route().handler(request -> authenticate(request, token));
        router.route().handler(BodyHandler.create(false).setBodyLimit(Api.LARGEST_BODY));
        router.get("/metrics")
                .blockingHandler(
                        request -> request.response()
                                .putHeader("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
                                .end(services.metrics().scrape()),
                        false);
        Routes routes = new Routes(router);
        BlobRoutes.add(routes, services.blobs(), services.metrics());
        ScanRoutes.add(routes, services.scans(), services.workers());
        WorkerRoutes.add(routes, services.workers(), services.scans(), services.onWorkersChanged());
        CacheRoutes.add(routes, services.cache());
        router.route()
                .handler(request -> refuse(
                        request,
                        404,
                        "there is no route " + request.request().method() + " "
                                + request.request().path()));
        router.route().failureHandler(ApiServer::failed);
        try {
            server = vertx.createHttpServer(new HttpServerOptions().setHandle100ContinueAutomatically(true))
                    .requestHandler(router)
                    .listen(port, host)
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        } catch (CompletionException e) {
            close();
            throw new InputException(
                    "cannot listen on " + host + ":" + port + " (" + Errors.describe(e)
                            + "). Choose another --host or --port.",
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

    private static void authenticate(RoutingContext request, String token) {
        String given = requireNonNullElse(request.request().getHeader("Authorization"), "")
                .replaceFirst("(?i)^Bearer +", "Bearer ");
        if (MessageDigest.isEqual(given.getBytes(UTF_8), ("Bearer " + token).getBytes(UTF_8))) {
            request.next();
        } else {
            request.response().putHeader("WWW-Authenticate", "Bearer");
            refuse(request, 401, "send the farm's token as 'Authorization: Bearer TOKEN'");
        }
    }

    /** The one place where a fault becomes a status. */
    private static void failed(RoutingContext request) {
        Throwable error = request.failure();
        if (error instanceof Routes.NotFound) {
            refuse(request, 404, Errors.describe(error));
        } else if (error instanceof InputException) {
            refuse(request, 400, Errors.describe(error));
        } else if (error instanceof FarmException) {
            refuse(request, 503, Errors.describe(error));
        } else if (request.statusCode() == 413) {
            refuse(request, 413, "a request may hold at most " + Words.bytes(Api.LARGEST_BODY));
        } else if (request.statusCode() >= 400 && request.statusCode() < 500) {
            refuse(request, request.statusCode(), "the request is malformed");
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
