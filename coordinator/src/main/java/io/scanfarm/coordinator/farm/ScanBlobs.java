package io.scanfarm.coordinator.farm;

import io.scanfarm.common.Internal;
import io.scanfarm.common.api.BlobAddresses;
import io.scanfarm.common.api.BlobBatch;
import io.scanfarm.common.concurrent.Requests;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.Outage;
import io.scanfarm.coordinator.blobs.SpaceBlobs;
import io.scanfarm.coordinator.store.ScanStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the blobs of running scans for workers, and what has been lost of them for clients to send again. */
public final class ScanBlobs {
    private final ScanStore store;
    private final Spaces spaces;
    private final Set<String> toCheck = ConcurrentHashMap.newKeySet();

    private final Function<Digest, Optional<byte[]>> outputs;
    private final Function<Digest, Optional<BlobAddresses.Address>> outputAddresses;

    public ScanBlobs(ScanStore store, Spaces spaces) {
        this(store, spaces, digest -> Optional.empty());
    }

    /** {@code outputs} finds what the jobs of running scans have made for each other. */
    public ScanBlobs(ScanStore store, Spaces spaces, Function<Digest, Optional<byte[]>> outputs) {
        this(store, spaces, outputs, digest -> Optional.empty());
    }

    /** {@code outputAddresses} says where a bucket has such an output. */
    @Internal
    public ScanBlobs(
            ScanStore store,
            Spaces spaces,
            Function<Digest, Optional<byte[]>> outputs,
            Function<Digest, Optional<BlobAddresses.Address>> outputAddresses) {
        this.outputAddresses = outputAddresses;
        this.outputs = outputs;
        this.store = store;
        this.spaces = spaces;
    }

    /** As many of the blobs as fit in a batch. */
    public BlobBatch fetch(List<Digest> digests) {
        List<ScanStore.Stored> running = store.running();
        List<SpaceBlobs> stores = spacesOf(running);
        BlobBatch batch = new BlobBatch();
        for (int index = 0; index < digests.size() && !batch.isFull(); index++) {
            if (index % Requests.AT_ONCE == 0) {
                List<Digest> next = digests.subList(index, Math.min(digests.size(), index + Requests.AT_ONCE));
                stores.forEach(blobs ->
                        blobs.prefetch(next.stream().filter(blobs::isKnown).toList()));
            }
            Digest digest = digests.get(index);
            // First wherever it is known to be, since a look into a bucket is a request.
            findIn(stores.stream().filter(blobs -> blobs.isKnown(digest)), digest)
                    .or(() -> outputs.apply(digest))
                    .or(() -> findIn(stores.stream(), digest))
                    .ifPresentOrElse(
                            content -> batch.add(digest, content),
                            () -> running.forEach(
                                    scan -> toCheck.add(scan.submission().id())));
        }
        return batch;
    }

    /** Only for the sources of projects that have a running scan, and for the outputs that such scans hold. */
    @Internal
    public BlobAddresses addresses(List<Digest> digests) {
        if (!spaces.givesAddresses()) {
            return new BlobAddresses(false, List.of());
        }
        List<SpaceBlobs> stores = spacesOf(store.running());
        return new BlobAddresses(
                true,
                digests.stream()
                        .flatMap(digest -> stores.stream()
                                .flatMap(blobs -> blobs.addressOf(digest).stream())
                                .findFirst()
                                .or(() -> outputAddresses.apply(digest))
                                .stream())
                        .toList());
    }

    /** One of the blobs that a scan's request names. */
    public Optional<byte[]> ofRequest(String scan, Digest digest) {
        return store.find(scan)
                .filter(stored -> stored.submission().request().blobs().contains(digest))
                .flatMap(stored -> spaces.of(stored.space()).find(digest));
    }

    /** What is missing of a scan. It only looks after a worker has asked for something in vain. */
    public List<Digest> lost(String scan) {
        try {
            return lookForLost(scan);
        } catch (FarmException e) {
            toCheck.add(scan);
            if (Outage.caused(e)) {
                // The client must still hear why its scan waits.
                return List.of();
            }
            throw e;
        }
    }

    private List<Digest> lookForLost(String scan) {
        Optional<ScanStore.Stored> stored = toCheck.remove(scan) ? store.find(scan) : Optional.empty();
        if (stored.isEmpty()) {
            return List.of();
        }
        List<Digest> lost = new ArrayList<>(spaces.of(stored.get().space())
                .missing(stored.get().submission().request().blobs()));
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

    private List<SpaceBlobs> spacesOf(List<ScanStore.Stored> scans) {
        return scans.stream()
                .map(ScanStore.Stored::space)
                .distinct()
                .map(spaces::of)
                .toList();
    }

    private static Optional<byte[]> findIn(Stream<SpaceBlobs> stores, Digest digest) {
        return stores.flatMap(blobs -> blobs.find(digest).stream()).findFirst();
    }
}
