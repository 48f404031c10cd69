package io.scanfarm.common.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URL;
import org.jspecify.annotations.Nullable;

/** Calls the coordinator. It uses {@link HttpURLConnection}, which starts in a tenth of the time of the newer client. */
public final class FarmHttp {
    private static final int CONNECT_TIMEOUT_MILLIS = 10_000;
    private static final int READ_TIMEOUT_MILLIS = 600_000;

    private final String server;
    private final String token;

    public FarmHttp(String server, String token) {
        if (!server.matches("https?://[^\\s/@]+(/\\S*)?")) {
            throw new InputException(
                    "the server's address must look like http://HOST:PORT or https://HOST, with no password in it. Mend --server or SCANFARM_SERVER.");
        }
        if (!token.strip().matches("[!-~]+")) {
            throw new InputException(
                    "the farm needs a token. Set SCANFARM_TOKEN to the one that its operator gave you.");
        }
        this.server = server.replaceFirst("/+$", "");
        this.token = token.strip();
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
     * @throws InputException if the coordinator says that the request is wrong
     * @throws FarmException if it cannot be reached, or fails
     */
    public byte[] send(String method, String path, byte @Nullable [] body) {
        try {
            HttpURLConnection http = (HttpURLConnection) new URL(server + Api.PREFIX + path).openConnection();
            http.setRequestMethod(method);
            http.setConnectTimeout(CONNECT_TIMEOUT_MILLIS);
            http.setReadTimeout(READ_TIMEOUT_MILLIS);
            http.setInstanceFollowRedirects(false);
            http.setRequestProperty("Authorization", "Bearer " + token);
            if (body != null) {
                http.setRequestProperty(
                        "Content-Type", path.equals("/blobs") ? "application/octet-stream" : "application/json");
                http.setDoOutput(true);
                http.getOutputStream().write(body);
            }
            int status = http.getResponseCode();
            try (InputStream in = status < 400
                    ? http.getInputStream()
                    : requireNonNullElse(http.getErrorStream(), InputStream.nullInputStream())) {
                byte[] answer = in.readAllBytes();
                if (status >= 300) {
                    throw refusal(status, answer);
                }
                return answer;
            }
        } catch (IOException e) {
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
        return status >= 500 ? new FarmException(problem) : new InputException(problem);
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
