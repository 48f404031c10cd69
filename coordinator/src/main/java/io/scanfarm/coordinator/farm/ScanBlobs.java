package io.scanfarm.coordinator.farm;

import io.scanfarm.common.api.BlobBatch;
import io.scanfarm.common.blob.FileBlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.coordinator.store.ScanStore;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Finds the blobs of running scans for workers, and what has been lost of them for clients to send again. */
public final class ScanBlobs {
    private final ScanStore store;
    private final Spaces spaces;
    private final Set<String> toCheck = ConcurrentHashMap.newKeySet();

    private final Function<Digest, Optional<byte[]>> outputs;

    public ScanBlobs(ScanStore store, Spaces spaces) {
        this(store, spaces, digest -> Optional.empty());
    }

    /** {@code outputs} finds what the jobs of running scans have made for each other. */
    public ScanBlobs(ScanStore store, Spaces spaces, Function<Digest, Optional<byte[]>> outputs) {
        this.outputs = outputs;
        this.store = store;
        this.spaces = spaces;
    }

    /** As many of the blobs as fit in a batch. */
    public BlobBatch fetch(List<Digest> digests) {
        List<ScanStore.Stored> running = store.running();
        List<FileBlobStore> stores = running.stream()
                .map(ScanStore.Stored::space)
                .distinct()
                .map(spaces::blobs)
                .toList();
        BlobBatch batch = new BlobBatch();
        for (Iterator<Digest> wanted = digests.iterator(); wanted.hasNext() && !batch.isFull(); ) {
            Digest digest = wanted.next();
            stores.stream()
                    .flatMap(blobs -> blobs.find(digest).stream())
                    .findFirst()
                    .or(() -> outputs.apply(digest))
                    .ifPresentOrElse(
                            content -> batch.add(digest, content),
                            () -> running.forEach(
                                    scan -> toCheck.add(scan.submission().id())));
        }
        return batch;
    }

    /** One of the blobs that a scan's request names. */
    public Optional<byte[]> ofRequest(String scan, Digest digest) {
        return store.find(scan)
                .filter(stored -> stored.submission().request().blobs().contains(digest))
                .flatMap(stored -> spaces.blobs(stored.space()).find(digest));
    }

    /** What is missing of a scan. It only looks after a worker has asked for something in vain. */
    public List<Digest> lost(String scan) {
        Optional<ScanStore.Stored> stored = toCheck.remove(scan) ? store.find(scan) : Optional.empty();
        if (stored.isEmpty()) {
            return List.of();
        }
        FileBlobStore blobs = spaces.blobs(stored.get().space());
        List<Digest> lost = new ArrayList<>(stored.get().submission().request().blobs().stream()
                .filter(digest -> !blobs.has(digest))
                .toList());
        if (lost.isEmpty()) {
            SnapshotSurvey survey = ScanLoader.of(spaces, stored.get()).survey();
            lost.addAll(survey.missingTrees());
            lost.addAll(survey.missingFiles());
        }
        if (!lost.isEmpty()) {
            // More may be missing below a lost folder.
            toCheck.add(scan);
        }
        return lost;
    }
}
