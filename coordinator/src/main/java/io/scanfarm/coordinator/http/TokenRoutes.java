package io.scanfarm.coordinator.http;

import io.scanfarm.common.api.Api;
import io.scanfarm.coordinator.access.Tokens;
import io.vertx.core.http.HttpMethod;

/** Managing tokens, for admins. */
final class TokenRoutes {
    private TokenRoutes() {}

    static void add(Routes routes, Tokens tokens) {
        routes.json(HttpMethod.GET, "/tokens", request -> new Api.Grants(tokens.list()));
        routes.json(
                HttpMethod.POST,
                "/tokens",
                request -> new Api.NewToken(tokens.create(Routes.body(request, Api.Grant.class))));
        routes.action(HttpMethod.DELETE, "/tokens/:name", request -> tokens.revoke(request.pathParam("name")));
    }
}
