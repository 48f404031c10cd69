package io.scanfarm.cli.backend;

import io.scanfarm.cli.console.Console;
import io.scanfarm.common.api.BlobBatch;
import io.scanfarm.common.api.HttpBlobStore;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.snapshot.LocalSnapshot;
import io.scanfarm.coordinator.submit.Sources;
import io.scanfarm.report.source.SourceLines;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;

/** Sends the farm those of a scan's blobs that it asks for. */
final class Uploader {
    private static final int MOST_SENDINGS = 5;
    private static final int BATCHES_AT_ONCE = 2;

    private final HttpBlobStore blobs;
    private final LocalSnapshot snapshot;
    private final Console console;
    private final Map<Digest, String> paths = new HashMap<>();
    private final Map<Digest, Record> values = new HashMap<>();
    private final Map<Digest, Integer> sendings = new HashMap<>();
    private int files;
    private long bytes;
    private long sentBytes;

    Uploader(HttpBlobStore blobs, LocalSnapshot snapshot, Console console) {
        this.blobs = blobs;
        this.snapshot = snapshot;
        this.console = console;
        snapshot.files().forEach((path, file) -> paths.put(file.digest(), path));
    }

    /** Returns the digest by which the farm can ask for a value's JSON. */
    Digest offer(Record value) {
        Digest digest = Digest.of(Json.write(value));
        values.put(digest, value);
        return digest;
    }

    void send(List<Digest> missing) {
        BlobBatch batch = new BlobBatch();
        Deque<Future<Integer>> underWay = new ArrayDeque<>();
        for (Digest digest : missing) {
            if (sendings.merge(digest, 1, Integer::sum) > MOST_SENDINGS) {
                throw new FarmException("the coordinator does not keep what is uploaded; is its disk in order?");
            }
            byte[] content = content(digest);
            if (!batch.isEmpty() && !batch.hasRoomFor(content.length)) {
                start(batch, underWay);
                batch = new BlobBatch();
                if (console.isInteractive()) {
                    console.status("Uploading: " + Words.count(files, "file") + ", " + Words.bytes(bytes));
                }
            }
            batch.add(digest, content);
        }
        start(batch, underWay);
        underWay.forEach(sending -> sentBytes += Threads.await(sending));
    }

    /** So one batch is compressed while the farm stores another. */
    private void start(BlobBatch batch, Deque<Future<Integer>> underWay) {
        if (underWay.size() == BATCHES_AT_ONCE) {
            sentBytes += Threads.await(underWay.remove());
        }
        underWay.add(Threads.start("upload", () -> blobs.putCompressed(batch)));
    }

    String summary() {
        return "uploaded " + files + " of " + Words.count(snapshot.files().size(), "file") + " (" + Words.bytes(bytes)
                + (sentBytes < bytes ? ", sent as " + Words.bytes(sentBytes) : "") + ")";
    }

    private byte[] content(Digest digest) {
        return Optional.ofNullable(snapshot.trees().get(digest))
                .or(() -> Optional.ofNullable(values.get(digest)).map(Json::write))
                .orElseGet(() -> read(digest));
    }

    private byte[] read(Digest digest) {
        String path = paths.get(digest);
        if (path == null) {
            throw new FarmException("the coordinator asks for a blob that is not in the snapshot");
        }
        byte[] content = SourceLines.readFile(path)
                .filter(now -> Digest.of(now).equals(digest))
                .orElseThrow(() -> new InputException(
                        path + " changed during the upload. Run again when the build is idle, or name it in "
                                + Sources.IGNORE_FILE + "."));
        files++;
        bytes += content.length;
        return content;
    }
}
