package io.scanfarm.common.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.Internal;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URLEncoder;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the token with which GitLab or GitHub vouches for a CI job. */
@Internal
public final class CiIdentity {
    private static final int TIMEOUT_MILLIS = 30_000;

    private record Issued(@Nullable String value) {}

    private CiIdentity() {}

    /** Nothing outside such a job. GitHub's is made out to this server, and so is of no use at any other. */
    public static Optional<String> tokenFor(String server, Map<String, String> variables) {
        String given = variables.getOrDefault("SCANFARM_ID_TOKEN", "");
        String address = variables.getOrDefault("ACTIONS_ID_TOKEN_REQUEST_URL", "");
        if (!given.isEmpty() || address.isEmpty()) {
            return Optional.of(given).filter(token -> !token.isEmpty());
        }
        try {
            HttpAnswer answer = new HttpLink(address, Optional.empty(), new Proxies(variables), TIMEOUT_MILLIS)
                    .exchange(
                            "GET",
                            (address.contains("?") ? "&" : "?") + "audience="
                                    + URLEncoder.encode(server.replaceFirst("/+$", ""), UTF_8),
                            Map.of(
                                    "Authorization",
                                    "Bearer " + variables.getOrDefault("ACTIONS_ID_TOKEN_REQUEST_TOKEN", ""),
                                    "Accept",
                                    "application/json"),
                            null);
            if (answer.status() != HttpURLConnection.HTTP_OK) {
                throw new IOException("HTTP status " + answer.status());
            }
            return Optional.ofNullable(Json.read(answer.body(), Issued.class).value());
        } catch (IOException | UncheckedIOException e) {
            throw new FarmException("GitHub gave this job no identity token", e);
        }
    }
}
