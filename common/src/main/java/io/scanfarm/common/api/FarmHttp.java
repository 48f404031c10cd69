package io.scanfarm.common.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URL;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/** Calls the coordinator. It uses {@link HttpURLConnection}, which starts in a tenth of the time of the newer client. */
public final class FarmHttp {
    private static final int CONNECT_TIMEOUT_MILLIS = 10_000;
    private static final int READ_TIMEOUT_MILLIS = 600_000;
    private static final Duration OUTAGE_LIMIT = Duration.ofMinutes(5);
    private static final int TOO_MANY_REQUESTS = 429;
    private static final int DISK_FULL = 507;

    private final String server;
    private final String token;
    private final Optional<SSLSocketFactory> sockets;
    private final Optional<Consumer<String>> onOutage;
    private final int timeoutMillis;

    /** With {@code trust}, HTTPS trusts that in place of the system's certificates. */
    public FarmHttp(String server, String token, Optional<SSLContext> trust) {
        this(
                server.replaceFirst("/+$", ""),
                token.strip(),
                trust.map(SSLContext::getSocketFactory),
                Optional.empty(),
                READ_TIMEOUT_MILLIS);
        if (!server.matches("https?://[^\\s/@]+(/\\S*)?")) {
            throw new InputException(
                    "the server's address must look like http://HOST:PORT or https://HOST, with no password in it. Mend --server or SCANFARM_SERVER.");
        }
        if (!token.strip().matches("[!-~]+")) {
            throw new InputException(
                    "the farm needs a token. Set SCANFARM_TOKEN to the one that its operator gave you.");
        }
    }

    private FarmHttp(
            String server,
            String token,
            Optional<SSLSocketFactory> sockets,
            Optional<Consumer<String>> onOutage,
            int timeoutMillis) {
        this.timeoutMillis = timeoutMillis;
        this.server = server;
        this.token = token;
        this.sockets = sockets;
        this.onOutage = onOutage;
    }

    /** A client that retries while the coordinator restarts, and says when it starts to wait. Every route can be called twice. */
    public FarmHttp withRetries(Consumer<String> say) {
        return new FarmHttp(server, token, sockets, Optional.of(say), timeoutMillis);
    }

    /**
     * A client that retries.
     *
     * @deprecated use {@link #withRetries}
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public FarmHttp patient(Consumer<String> say) {
        return withRetries(say);
    }

    /** A client that tries once, and gives up when the coordinator is silent for so long. */
    public FarmHttp withTimeout(Duration limit) {
        return new FarmHttp(server, token, sockets, Optional.empty(), (int) limit.toMillis());
    }

    public String server() {
        return server;
    }

    public <T> T get(String path, Class<T> answer) {
        return decode(send("GET", path, null), answer);
    }

    public <T> T post(String path, Object request, Class<T> answer) {
        return decode(send("POST", path, Json.write(request)), answer);
    }

    /**
     * Sends a request to a path below {@link Api#PREFIX}, and returns the answer's body.
     *
     * @throws InputException if the coordinator refuses it, so that sending it again cannot help
     * @throws FarmException if it cannot be reached, or fails
     */
    public byte[] send(String method, String path, byte @Nullable [] body) {
        long deadline = System.nanoTime() + OUTAGE_LIMIT.toNanos();
        for (int failures = 0; ; failures++) {
            try {
                return sendOnce(method, path, body);
            } catch (FarmException e) {
                if (onOutage.isEmpty() || System.nanoTime() > deadline) {
                    throw e;
                }
                if (failures == 1) {
                    onOutage.get()
                            .accept(e.getMessage() + "; trying again for " + Words.duration(OUTAGE_LIMIT.toMillis()));
                }
                Threads.sleep(Duration.ofMillis(100L << Math.min(failures, 4)));
            }
        }
    }

    private byte[] sendOnce(String method, String path, byte @Nullable [] body) {
        try {
            HttpURLConnection http = (HttpURLConnection) new URL(server + Api.PREFIX + path).openConnection();
            if (http instanceof HttpsURLConnection https) {
                sockets.ifPresent(https::setSSLSocketFactory);
            }
            http.setRequestMethod(method);
            http.setConnectTimeout(Math.min(timeoutMillis, CONNECT_TIMEOUT_MILLIS));
            http.setReadTimeout(timeoutMillis);
            // A redirect would take the token elsewhere.
            http.setInstanceFollowRedirects(false);
            http.setRequestProperty("Authorization", "Bearer " + token);
            http.setRequestProperty(Api.PROTOCOL_HEADER, Api.PROTOCOL);
            if (body != null) {
                http.setRequestProperty(
                        "Content-Type",
                        Api.BLOB_UPLOADS.contains(path) ? "application/octet-stream" : "application/json");
                http.setDoOutput(true);
                http.getOutputStream().write(body);
            }
            int status = http.getResponseCode();
            try (InputStream in = status < 400
                    ? http.getInputStream()
                    : requireNonNullElse(http.getErrorStream(), InputStream.nullInputStream())) {
                byte[] answer = in.readAllBytes();
                if (answer.length < http.getContentLengthLong()) {
                    throw new IOException("its answer was cut short");
                }
                if (status >= 300) {
                    throw refusal(status, answer);
                }
                return answer;
            }
        } catch (IOException e) {
            if (e instanceof SSLHandshakeException && e.getCause() instanceof GeneralSecurityException) {
                throw new InputException(
                        "the certificate of " + server + " is not trusted (" + Errors.describe(e)
                                + "). For a private authority, set SCANFARM_CA_FILE.",
                        e);
            }
            throw new FarmException("cannot reach the coordinator at " + server, e);
        }
    }

    private RuntimeException refusal(int status, byte[] body) {
        if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
            return new InputException(
                    server + " does not accept the token. Set SCANFARM_TOKEN to the one that its operator gave you.");
        }
        String problem = server + " answered with HTTP status " + status + ". Is it a scanfarm coordinator?";
        if (new String(body, UTF_8).startsWith("{\"error\":\"")) {
            problem = decode(body, Api.Problem.class).error();
        }
        boolean passes =
                status == TOO_MANY_REQUESTS || (status > HttpURLConnection.HTTP_INTERNAL_ERROR && status != DISK_FULL);
        return passes ? new FarmException(problem) : new InputException(problem);
    }

    private <T> T decode(byte[] body, Class<T> type) {
        try {
            return Json.read(body, type);
        } catch (UncheckedIOException e) {
            throw new FarmException(
                    server + " gave an answer that is not scanfarm's. Is it a coordinator of this release?");
        }
    }
}
