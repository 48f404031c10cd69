package io.scanfarm.worker.layout;

import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.blob.FileBlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.snapshot.SnapshotTrees;
import io.scanfarm.common.snapshot.Tree;
import io.scanfarm.common.text.Words;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Writes a snapshot's folders to the disk, as hard links to a local copy of the blobs.
 *
 * @param isHere whether the local copy of a blob can be used
 */
record TreeWriter(FileBlobStore local, BlobStore remote, SnapshotTrees trees, Predicate<Digest> isHere) {
    /** A snapshot keeps no modes, and a build may start any of the project's scripts. */
    private static final Set<PosixFilePermission> READABLE = PosixFilePermissions.fromString("r-xr-xr-x");

    private static final Set<PosixFilePermission> LISTABLE = PosixFilePermissions.fromString("rwxr-xr-x");

    /** Writes entries at paths where nothing is. It goes one level at a time, so that each level's blobs come in few requests. */
    void write(Map<Path, Tree.Entry> entries) throws IOException {
        Map<Path, Tree.Entry> level = entries;
        while (!level.isEmpty()) {
            fetch(level.values().stream()
                    .filter(entry -> entry.kind() != Tree.Kind.LINK)
                    .map(Tree.Entry::digest)
                    .toList());
            Map<Path, Tree.Entry> next = new HashMap<>();
            for (Map.Entry<Path, Tree.Entry> item : level.entrySet()) {
                Path path = item.getKey();
                Tree.Entry entry = item.getValue();
                switch (entry.kind()) {
                    case FILE -> link(local.path(entry.digest()), path);
                    case LINK -> Files.createSymbolicLink(path, Path.of(entry.content()));
                    case FOLDER -> {
                        Files.setPosixFilePermissions(Files.createDirectory(path), LISTABLE);
                        trees.entries(entry.digest()).forEach((name, child) -> next.put(path.resolve(name), child));
                    }
                }
            }
            level = next;
        }
    }

    /** Turns a folder that holds one tree into another, and leaves alone what the two share. */
    void rewrite(Path folder, Digest from, Digest to) throws IOException {
        Map<Path, Tree.Entry> added = new HashMap<>();
        List<Digest> dropped = new ArrayList<>();
        removeDifferences(folder, from, to, added, dropped);
        write(added);
        for (Digest blob : dropped) {
            if (local.has(blob) && isUnlinked(local.path(blob))) {
                local.discard(blob);
            }
        }
    }

    /** Whether no laid-out folder has this blob as a file. */
    static boolean isUnlinked(Path blob) throws IOException {
        return Files.getAttribute(blob, "unix:nlink").equals(1);
    }

    private void removeDifferences(
            Path folder, Digest from, Digest to, Map<Path, Tree.Entry> added, List<Digest> dropped) throws IOException {
        fetch(List.of(to));
        Map<String, Tree.Entry> wanted = new HashMap<>(trees.entries(to));
        dropped.add(from);
        for (Tree.Entry old : trees.entries(from).values()) {
            Tree.Entry now = wanted.get(old.name());
            Path path = folder.resolve(old.name());
            if (old.equals(now)) {
                wanted.remove(old.name());
            } else if (now != null && old.kind() == Tree.Kind.FOLDER && now.kind() == Tree.Kind.FOLDER) {
                wanted.remove(old.name());
                removeDifferences(path, old.digest(), now.digest(), added, dropped);
            } else {
                addBlobsOf(old, dropped);
                Folders.delete(path);
            }
        }
        wanted.forEach((name, entry) -> added.put(folder.resolve(name), entry));
    }

    private void addBlobsOf(Tree.Entry entry, List<Digest> blobs) {
        if (entry.kind() != Tree.Kind.LINK) {
            blobs.add(entry.digest());
        }
        if (entry.kind() == Tree.Kind.FOLDER) {
            trees.entries(entry.digest()).values().forEach(child -> addBlobsOf(child, blobs));
        }
    }

    private void fetch(List<Digest> digests) {
        Set<Digest> missing = digests.stream().filter(isHere.negate()).collect(Collectors.toCollection(HashSet::new));
        remote.findAll(List.copyOf(missing), (digest, content) -> missing.remove(local.put(content)));
        if (!missing.isEmpty()) {
            throw new FarmException("the coordinator lacks " + Words.count(missing.size(), "blob")
                    + " of the snapshot; run the scan again to upload them");
        }
    }

    private static void link(Path blob, Path path) throws IOException {
        try {
            Files.createLink(path, blob);
        } catch (FileSystemException tooManyLinks) {
            Files.copy(blob, path);
        }
        Files.setPosixFilePermissions(path, READABLE);
    }
}
