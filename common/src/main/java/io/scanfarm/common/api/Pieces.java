package io.scanfarm.common.api;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.json.Json;
import java.net.HttpURLConnection;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sends a body in pieces that a proxy lets through, from wherever an earlier try has ended. */
final class Pieces {
    private static final int SMALLEST = 16 << 10;
    private static final int TOO_LARGE = 413;

    private volatile int size = Limits.PIECE_BYTES;

    /** Sends one request. */
    interface Sender {
        HttpAnswer send(String method, String path, Map<String, String> headers, byte @Nullable [] body);
    }

    /** Returns the answer to the request, or the refusal of one of its pieces. */
    HttpAnswer send(Sender sender, String method, String path, byte @Nullable [] body) {
        while (true) {
            int tried = size;
            HttpAnswer answer = body == null || body.length <= tried
                    ? sender.send(method, path, Map.of(), body)
                    : inPieces(sender, method, path, body, tried);
            int sent = body == null ? 0 : Math.min(tried, body.length);
            if (answer.status() != TOO_LARGE || answer.isCoordinatorsRefusal() || sent <= SMALLEST) {
                return answer;
            }
            size = Math.max(SMALLEST, sent / 2);
        }
    }

    private static HttpAnswer inPieces(Sender sender, String method, String path, byte[] body, int size) {
        String name = Digest.of(body).hex();
        for (int offset = 0; offset < body.length; ) {
            HttpAnswer answer = sender.send(
                    "PUT",
                    "/uploads/" + name + "?offset=" + offset
                            + path.replaceFirst("[^?]*", "").replace('?', '&'),
                    Map.of(),
                    Arrays.copyOfRange(body, offset, Math.min(body.length, offset + size)));
            if (answer.status() == HttpURLConnection.HTTP_NOT_FOUND && answer.isCoordinatorsRefusal()) {
                // Its release takes no pieces.
                return sender.send(method, path, Map.of(), body);
            }
            if (answer.status() >= 300 || answer.body().length == 0 || answer.body()[0] != '{') {
                return answer;
            }
            long received =
                    Json.read(answer.body(), SharingApi.UploadProgress.class).received();
            if (received <= offset) {
                throw new FarmException("the coordinator has lost the start of an upload");
            }
            offset = (int) Math.min(body.length, received);
        }
        return sender.send(method, path, Map.of(Api.UPLOAD_HEADER, name), new byte[0]);
    }
}
