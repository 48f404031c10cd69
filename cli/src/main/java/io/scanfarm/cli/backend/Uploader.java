package io.scanfarm.cli.backend;

import io.scanfarm.cli.console.Console;
import io.scanfarm.common.api.BlobBatch;
import io.scanfarm.common.api.HttpBlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.snapshot.InputRules;
import io.scanfarm.coordinator.snapshot.LocalSnapshot;
import io.scanfarm.report.source.SourceLines;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Sends the farm those of a snapshot's blobs that it lacks. */
final class Uploader {
    private final HttpBlobStore blobs;
    private final LocalSnapshot snapshot;
    private final Map<Digest, String> paths = new HashMap<>();
    private final Set<Digest> sent = new HashSet<>();
    private int files;
    private long bytes;

    Uploader(HttpBlobStore blobs, LocalSnapshot snapshot) {
        this.blobs = blobs;
        this.snapshot = snapshot;
        snapshot.files().forEach((path, file) -> paths.put(file.digest(), path));
    }

    Digest sendJson(Object value) {
        return blobs.putJson(value);
    }

    void send(List<Digest> missing, Console console) {
        BlobBatch batch = new BlobBatch();
        for (Digest digest : missing) {
            if (!sent.add(digest)) {
                throw new FarmException("the coordinator does not keep what is uploaded; is its disk in order?");
            }
            byte[] tree = snapshot.trees().get(digest);
            batch.add(digest, tree != null ? tree : read(digest));
            if (batch.isFull()) {
                blobs.putAll(batch);
                batch = new BlobBatch();
                if (console.isInteractive()) {
                    console.status("Uploading: " + Words.count(files, "file") + ", " + Words.bytes(bytes));
                }
            }
        }
        blobs.putAll(batch);
    }

    String summary() {
        return "uploaded " + files + " of " + Words.count(snapshot.files().size(), "file") + " (" + Words.bytes(bytes)
                + ")";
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
                                + InputRules.IGNORE_FILE + "."));
        files++;
        bytes += content.length;
        return content;
    }
}
