package io.scanfarm.coordinator.http;

import io.scanfarm.common.api.Role;
import io.scanfarm.coordinator.cache.ResultCache;
import io.vertx.core.http.HttpMethod;

/** What {@code scanfarm cache} asks of a farm. */
final class CacheRoutes {
    private CacheRoutes() {}

    static void add(Routes routes, ResultCache cache) {
        routes.forRoles(Role.READ).json(HttpMethod.GET, "/cache", request -> {
            cache.flush();
            return cache.folder().stats();
        });
        routes.forRoles(Role.READ)
                .json(
                        HttpMethod.GET,
                        "/cache/history",
                        request ->
                                cache.history(Gatekeeper.caller(request).project(), Routes.query(request, "file", "")));
        routes.action(HttpMethod.DELETE, "/cache", request -> {
            cache.folder().clear();
            routes.audit(request, "cleared-cache", "", "", "");
        });
    }
}
