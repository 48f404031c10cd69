package io.scanfarm.coordinator.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import io.scanfarm.common.api.Api;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.json.Json;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.Function;

/** Adds routes below {@link Api#PREFIX} whose handlers may block, and return what is to be sent. */
final class Routes {
    private final Router router;

    /** Says that what a request names does not exist. */
    static final class NotFound extends RuntimeException {
        private static final long serialVersionUID = 1;

        NotFound(String message) {
            super(message);
        }
    }

    Routes(Router router) {
        this.router = router;
    }

    void json(HttpMethod method, String path, Function<RoutingContext, ? extends Record> handler) {
        add(method, path, "application/json", request -> Json.write(handler.apply(request)));
    }

    void bytes(HttpMethod method, String path, Function<RoutingContext, byte[]> handler) {
        add(method, path, "application/octet-stream", handler);
    }

    /** A route that answers 204. */
    void action(HttpMethod method, String path, Consumer<RoutingContext> handler) {
        router.route(method, Api.PREFIX + path)
                .blockingHandler(
                        request -> {
                            handler.accept(request);
                            request.response().setStatusCode(204).end();
                        },
                        false);
    }

    static byte[] body(RoutingContext request) {
        return request.body().isEmpty() ? new byte[0] : request.body().buffer().getBytes();
    }

    static <T> T body(RoutingContext request, Class<T> type) {
        try {
            return Json.mapper()
                    .readerFor(type)
                    .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                    .readValue(body(request));
        } catch (IOException e) {
            String problem = e instanceof JsonProcessingException json ? json.getOriginalMessage() : Errors.describe(e);
            throw new InputException("the request is no valid " + type.getSimpleName() + ": " + problem, e);
        }
    }

    static String query(RoutingContext request, String name, String fallback) {
        return request.queryParam(name).stream().findFirst().orElse(fallback);
    }

    private void add(HttpMethod method, String path, String contentType, Function<RoutingContext, byte[]> handler) {
        router.route(method, Api.PREFIX + path)
                .blockingHandler(
                        request -> {
                            Buffer body = Buffer.buffer(handler.apply(request));
                            request.response()
                                    .putHeader("Content-Type", contentType)
                                    .end(body);
                        },
                        false);
    }
}
