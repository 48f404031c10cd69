package io.scanfarm.worker;

import io.scanfarm.common.Internal;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.blob.FileBlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.slf4j.LoggerFactory;

/**
 * Keeps on a worker's disk what its jobs have made for other jobs, and what they have fetched of that. After an edit, a link reads the
 * same thousands of outputs as in the last scan. The farm has every one of them too, so a copy that is lost or damaged only costs time.
 */
@Internal
public final class KeptOutputs implements BlobStore {
    /** An output goes once so many scans in a row have not used it. */
    static final int MOST_IDLE_SCANS = 64;

    private final FileBlobStore local;
    private final BlobStore farm;
    private final long limitBytes;

    // All guarded by this. In the map, the least recently used comes first.
    private final Map<Digest, Copy> copies = new LinkedHashMap<>(16, 0.75f, true);
    private final Set<String> recentScans = new LinkedHashSet<>();
    private long scans;
    private long bytes;

    /** {@code scan} is how many scans the worker had seen at its last use. */
    private record Copy(int bytes, long scan) {}

    /** The folder must be empty. */
    KeptOutputs(Path folder, BlobStore farm, long limitBytes) {
        this.local = new FileBlobStore(folder);
        this.farm = farm;
        this.limitBytes = limitBytes;
    }

    /** The store, for a job of this scan. */
    public synchronized BlobStore forScan(String scan) {
        if (recentScans.add(scan)) {
            scans++;
            if (recentScans.size() > MOST_IDLE_SCANS) {
                recentScans.remove(recentScans.iterator().next());
            }
            shrinkTo(limitBytes);
        }
        return this;
    }

    @Override
    public Digest put(byte[] content) {
        Digest digest = farm.put(content);
        keep(digest, content);
        return digest;
    }

    @Override
    public Optional<byte[]> find(Digest digest) {
        return copyOf(digest).or(() -> {
            Optional<byte[]> fetched = farm.find(digest);
            fetched.ifPresent(content -> keep(digest, content));
            return fetched;
        });
    }

    @Override
    public void findAll(Collection<Digest> digests, BiConsumer<Digest, byte[]> receiver) {
        List<Digest> lacking = new ArrayList<>();
        for (Digest digest : new LinkedHashSet<>(digests)) {
            copyOf(digest).ifPresentOrElse(content -> receiver.accept(digest, content), () -> lacking.add(digest));
        }
        farm.findAll(lacking, (digest, content) -> {
            keep(digest, content);
            receiver.accept(digest, content);
        });
    }

    @Override
    public void discard(Digest digest) {
        farm.discard(digest);
    }

    /** Gives a full disk room. */
    synchronized void clear() {
        shrinkTo(-1);
    }

    private Optional<byte[]> copyOf(Digest digest) {
        if (!touch(digest)) {
            return Optional.empty();
        }
        Optional<byte[]> content = local.find(digest);
        if (content.isEmpty()) {
            forget(digest);
        }
        return content;
    }

    private void keep(Digest digest, byte[] content) {
        try {
            if (!touch(digest)) {
                local.put(content);
                add(digest, content.length);
            }
        } catch (FarmException diskIsFull) {
            LoggerFactory.getLogger(KeptOutputs.class).debug("An output will be fetched again", diskIsFull);
        }
    }

    private synchronized boolean touch(Digest digest) {
        return copies.computeIfPresent(digest, (same, copy) -> new Copy(copy.bytes(), scans)) != null;
    }

    private synchronized void add(Digest digest, int length) {
        forget(digest);
        copies.put(digest, new Copy(length, scans));
        bytes += length;
        shrinkTo(limitBytes);
    }

    private synchronized void forget(Digest digest) {
        Copy gone = copies.remove(digest);
        bytes -= gone == null ? 0 : gone.bytes();
    }

    private synchronized void shrinkTo(long mostBytes) {
        while (!copies.isEmpty()) {
            Map.Entry<Digest, Copy> oldest = copies.entrySet().iterator().next();
            if (bytes <= mostBytes && scans - oldest.getValue().scan() <= MOST_IDLE_SCANS) {
                return;
            }
            local.discard(oldest.getKey());
            forget(oldest.getKey());
        }
    }
}
