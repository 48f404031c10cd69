package io.scanfarm.coordinator.http;

import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.Role;
import io.scanfarm.coordinator.access.Tokens;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.time.Instant;
import java.util.Locale;
import java.util.stream.Collectors;

/** Managing tokens, for admins. */
final class TokenRoutes {
    private TokenRoutes() {}

    static void add(Routes routes, Tokens tokens) {
        routes.json(
                HttpMethod.GET,
                "/tokens",
                request -> new Api.Grants(tokens.list().stream()
                        .map(grant -> knowsReviewRole(request) ? grant : withoutReviewRole(grant))
                        .toList()));
        routes.json(HttpMethod.POST, "/tokens", request -> {
            Api.Grant grant = Routes.body(request, Api.Grant.class);
            String secret = tokens.create(grant);
            routes.audit(request, "created-token", grant.project(), grant.name(), describe(grant));
            return new Api.NewToken(secret);
        });
        routes.action(HttpMethod.DELETE, "/tokens/:name", request -> {
            tokens.revoke(request.pathParam("name"));
            routes.audit(request, "revoked-token", "", request.pathParam("name"), "");
        });
    }

    /** For the audit log. */
    static String describe(Api.Grant grant) {
        return grant.roles().stream()
                        .map(role -> role.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(",")) + " in "
                + (grant.project().isEmpty() ? "all projects" : grant.project())
                + (grant.expiresAt() == 0 ? "" : " until " + Instant.ofEpochSecond(grant.expiresAt() / 1000));
    }

    /** A client from before that role cannot read a list that has it. It is told by Java's own name, which ours replace. */
    private static boolean knowsReviewRole(RoutingContext request) {
        return request.request().getHeader(Api.PROTOCOL_HEADER) == null
                || !requireNonNullElse(request.request().getHeader("User-Agent"), "")
                        .startsWith("Java/");
    }

    private static Api.Grant withoutReviewRole(Api.Grant grant) {
        return new Api.Grant(
                grant.name(),
                grant.roles().stream().filter(role -> role != Role.REVIEW).toList(),
                grant.project(),
                grant.expiresAt());
    }
}
