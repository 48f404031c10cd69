package io.scanfarm.coordinator.farm;

import io.scanfarm.common.blob.FileBlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.snapshot.Tree;
import io.scanfarm.coordinator.store.ScanLedger;
import io.scanfarm.coordinator.store.ScanStore;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.slf4j.LoggerFactory;

/** The blobs that some scans of one space name, and who pays for them: in each project, whoever brought a blob first. */
final class BlobCensus {
    private static final int BLOCK_BYTES = 4096;
    private final ScanStore store;
    private final Spaces spaces;
    private final Set<String> counted = new HashSet<>();
    private final Set<Digest> named = new HashSet<>();
    // A folder that a project has had before is not walked again, so a census costs by the blobs and not by the scans.
    private final Map<String, Set<Digest>> walked = new HashMap<>();
    private final Map<String, Set<Digest>> paid = new HashMap<>();
    private final Map<ScanLedger.Account, Long> bytes = new HashMap<>();

    BlobCensus(ScanStore store, Spaces spaces) {
        this.store = store;
        this.spaces = spaces;
    }

    /** Even the smallest file takes a block. */
    static long onDisk(long length) {
        return (length + BLOCK_BYTES - 1) / BLOCK_BYTES * BLOCK_BYTES;
    }

    /** A scan counts once, however often it is added. */
    void add(ScanLedger.Entry scan) {
        if (!counted.add(scan.id())) {
            return;
        }
        store.find(scan.id()).ifPresent(stored -> {
            stored.submission().request().blobs().forEach(blob -> visit(scan, blob, false));
            try {
                Optional.ofNullable(ScanLoader.of(spaces, stored).context().snapshot()).stream()
                        .flatMap(snapshot -> snapshot.mounts().stream())
                        .forEach(mount -> visit(scan, mount.digest(), mount.folder()));
            } catch (FarmException | InputException e) {
                LoggerFactory.getLogger(BlobCensus.class)
                        .warn("The sources of scan {} are damaged: {}", scan.id(), e.getMessage());
            }
        });
    }

    Set<Digest> named() {
        return named;
    }

    Map<ScanLedger.Account, Long> bytes() {
        return bytes;
    }

    private void visit(ScanLedger.Entry scan, Digest blob, boolean isFolder) {
        String project = scan.account().project();
        FileBlobStore blobs = spaces.blobs(scan.space());
        named.add(blob);
        if (paid.computeIfAbsent(project, unused -> new HashSet<>()).add(blob)) {
            bytes.merge(scan.account(), onDisk(blobs.path(blob).toFile().length()), Long::sum);
        }
        if (isFolder
                && walked.computeIfAbsent(project, unused -> new HashSet<>()).add(blob)
                && blobs.has(blob)) {
            spaces.readJson(scan.space(), blob, Tree.class).entries().stream()
                    .filter(entry -> entry.kind() != Tree.Kind.LINK)
                    .forEach(entry -> visit(scan, entry.digest(), entry.kind() == Tree.Kind.FOLDER));
        }
    }
}
