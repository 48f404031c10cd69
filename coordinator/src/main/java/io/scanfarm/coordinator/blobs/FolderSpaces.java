package io.scanfarm.coordinator.blobs;

import io.scanfarm.common.Internal;
import io.scanfarm.common.blob.FileBlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.files.Folders;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A folder for each space, with a file for each blob. */
@Internal
public record FolderSpaces(Path folder) implements BlobSpaces {
    private static final int WORTH_ALL_CORES = 1000;

    @Override
    public SpaceBlobs of(String name) {
        return new Space(folder.resolve(name), new FileBlobStore(folder.resolve(name)));
    }

    @Override
    public List<String> names() {
        return entriesOf(folder).stream().map(FolderSpaces::nameOf).toList();
    }

    @Override
    public boolean givesAddresses() {
        return false;
    }

    private static String nameOf(Path path) {
        return path.getFileName().toString();
    }

    private static List<Path> entriesOf(Path path) {
        try {
            return Folders.list(path);
        } catch (IOException e) {
            throw new FarmException("cannot list the blobs in " + path, e);
        }
    }

    private record Space(Path folder, FileBlobStore files) implements SpaceBlobs {
        @Override
        public Digest put(byte[] content) {
            return files.put(content);
        }

        @Override
        public Optional<byte[]> find(Digest blob) {
            return files.find(blob);
        }

        @Override
        public void discard(Digest blob) {
            files.discard(blob);
        }

        @Override
        public List<Digest> missing(Collection<Digest> blobs) {
            Stream<Digest> all = blobs.size() < WORTH_ALL_CORES ? blobs.stream() : List.copyOf(blobs).parallelStream();
            return all.filter(blob -> !files.has(blob)).toList();
        }

        @Override
        public boolean isKnown(Digest blob) {
            return files.has(blob);
        }

        @Override
        public long length(Digest blob) {
            return files.path(blob).toFile().length();
        }

        @Override
        public Map<Digest, Listed> list(String part) {
            return filesOf(part)
                    .filter(file -> Digest.isDigest(file.getName()))
                    .collect(Collectors.toMap(
                            file -> new Digest(file.getName()),
                            file -> new Listed(file.length(), Instant.ofEpochMilli(file.lastModified())),
                            (first, same) -> first));
        }

        @Override
        public void removeFragments(Instant before) {
            filesOf("")
                    .filter(file -> !Digest.isDigest(file.getName()) && file.lastModified() < before.toEpochMilli())
                    .forEach(File::delete);
        }

        private Stream<File> filesOf(String part) {
            return entriesOf(folder).stream()
                    .filter(shard -> nameOf(shard).startsWith(part))
                    .flatMap(shard -> entriesOf(shard).stream())
                    .map(Path::toFile);
        }
    }
}
