package io.scanfarm.coordinator.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.Version;
import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.BlobBatch;
import io.scanfarm.common.api.Limits;
import io.scanfarm.common.api.Role;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.access.RateLimit;
import io.scanfarm.coordinator.access.Sessions;
import io.scanfarm.coordinator.access.Tokens;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Decides whether a request gets in, before any of its body is held. */
final class Gatekeeper implements Handler<RoutingContext> {
    private static final String CALLER = "caller";

    private final Tokens tokens;
    private final Optional<Sessions> sessions;
    private final RateLimit rateLimit;
    // A body is copied a few times on its way to disk. One request is always let in.
    private final long bodyBudget = Runtime.getRuntime().maxMemory() / 8;
    private final AtomicLong bodyBytes = new AtomicLong();

    Gatekeeper(Tokens tokens, Optional<Sessions> sessions, RateLimit rateLimit) {
        this.sessions = sessions;
        this.tokens = tokens;
        this.rateLimit = rateLimit;
    }

    static Api.Grant caller(RoutingContext request) {
        return requireNonNull(request.<Api.Grant>get(CALLER));
    }

    /** Refuses a request whose token has none of the roles. */
    static void demand(RoutingContext request, List<Role> roles) {
        Api.Grant caller = caller(request);
        if (roles.stream().noneMatch(caller::has)) {
            throw new Refusal(
                    403,
                    "this needs a token with the role " + roles.get(0).name().toLowerCase(Locale.ROOT) + ", and '"
                            + caller.name() + "' lacks it. Ask the farm's operator for one.");
        }
    }

    @Override
    public void handle(RoutingContext request) {
        String[] credentials = requireNonNullElse(request.request().getHeader("Authorization"), "")
                .split(" +", 2);
        Optional<Api.Grant> caller = credentials.length == 2 && credentials[0].equalsIgnoreCase("Bearer")
                ? tokens.find(credentials[1])
                : sessions.filter(unused -> suitsABrowser(request))
                        .flatMap(known -> PageRoutes.browser(request, known));
        if (caller.isEmpty()) {
            request.response().putHeader("WWW-Authenticate", "Bearer");
            throw new Refusal(401, "send a token as 'Authorization: Bearer TOKEN'");
        }
        String protocol = requireNonNullElse(request.request().getHeader(Api.PROTOCOL_HEADER), Api.PROTOCOL);
        if (!protocol.equals(Api.PROTOCOL)) {
            throw new InputException("this coordinator is scanfarm " + Version.current() + " and speaks protocol "
                    + Api.PROTOCOL + ", not " + protocol + ". Use the same release on both sides.");
        }
        if (!rateLimit.admits(caller.get())) {
            request.response().putHeader("Retry-After", "1");
            throw new Refusal(429, "a token may make " + Limits.REQUESTS_PER_SECOND + " requests a second");
        }
        admitBody(request);
        // curl's default type would have JSON decoded as a form, and the server has already said "100 Continue".
        request.request().headers().remove("Content-Type").remove("Expect");
        request.put(CALLER, caller.get()).next();
    }

    /** A session reads, cancels scans and marks findings. Another site's page can send a cookie, but no header of its own choice. */
    private static boolean suitsABrowser(RoutingContext request) {
        return request.request().method().equals(HttpMethod.GET)
                || (request.normalizedPath().matches(Api.PREFIX + "/scans/\\w+/(cancel|marks)")
                        && request.request().getHeader(Api.PROTOCOL_HEADER) != null);
    }

    private void admitBody(RoutingContext request) {
        if (request.request().getHeader("Transfer-Encoding") != null) {
            throw new Refusal(411, "send the body with a Content-Length");
        }
        long length = Long.parseLong(requireNonNullElse(request.request().getHeader("Content-Length"), "0"));
        boolean blobs = Api.BLOB_UPLOADS.stream()
                .anyMatch(path -> request.normalizedPath().equals(Api.PREFIX + path));
        boolean archive = request.request().method().equals(HttpMethod.POST) && ArchiveRoutes.isUpload(request);
        int limit = archive ? Limits.ARCHIVE_BYTES : blobs ? Limits.BLOB_BODY_BYTES : Limits.JSON_BODY_BYTES;
        if (length > limit) {
            throw new Refusal(413, "this request may hold at most " + Words.bytes(limit));
        }
        if (archive) {
            return;
        }
        long before = bodyBytes.getAndAdd(length);
        request.addEndHandler(ended -> bodyBytes.addAndGet(-length));
        // Small requests always pass, so that a large upload does not starve heartbeats.
        if (before > 0 && before + length > bodyBudget && length > BlobBatch.FULL / 128) {
            throw new Refusal(503, "the coordinator is busy with other uploads");
        }
    }
}
