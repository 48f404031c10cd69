package io.scanfarm.coordinator.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.Role;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.json.Json;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Adds routes below {@link Api#PREFIX} whose handlers may block, and return what is to be sent. */
final class Routes {
    private final Router router;
    private final List<Role> roles;

    /** These routes are for admins alone, so that a forgotten {@link #forRoles} opens nothing. */
    Routes(Router router) {
        this(router, List.of(Role.ADMIN));
    }

    private Routes(Router router, List<Role> roles) {
        this.router = router;
        this.roles = roles;
    }

    /** For adding routes that a token with any of these roles may call. */
    Routes forRoles(Role... allowed) {
        return new Routes(router, List.of(allowed));
    }

    void json(HttpMethod method, String path, Function<RoutingContext, ? extends Record> handler) {
        add(method, path, request -> send(request, "application/json", Json.write(handler.apply(request))));
    }

    void bytes(HttpMethod method, String path, Function<RoutingContext, byte[]> handler) {
        add(method, path, request -> send(request, "application/octet-stream", handler.apply(request)));
    }

    /** A route that answers 204. */
    void action(HttpMethod method, String path, Consumer<RoutingContext> handler) {
        add(
                method,
                path,
                handler.andThen(request -> request.response().setStatusCode(204).end()));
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

    static long number(RoutingContext request, String name, long fallback) {
        String text = query(request, name, Long.toString(fallback));
        if (!text.matches("\\d{1,18}")) {
            throw new InputException("'" + name + "' must be a whole number");
        }
        return Long.parseLong(text);
    }

    private void add(HttpMethod method, String path, Consumer<RoutingContext> handler) {
        router.route(method, Api.PREFIX + path)
                .blockingHandler(
                        request -> {
                            Gatekeeper.demand(request, roles);
                            handler.accept(request);
                        },
                        false);
    }

    private static void send(RoutingContext request, String contentType, byte[] body) {
        request.response().putHeader("Content-Type", contentType).end(Buffer.buffer(body));
    }
}
