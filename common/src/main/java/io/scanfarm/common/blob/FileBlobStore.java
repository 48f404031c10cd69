package io.scanfarm.common.blob;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.files.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** One file for each blob. Reading checks the digest and removes a damaged file, so that it is sent again. */
public final class FileBlobStore implements BlobStore {
    private final Path folder;

    public FileBlobStore(Path folder) {
        this.folder = folder;
    }

    public boolean has(Digest digest) {
        return Files.isRegularFile(path(digest));
    }

    public Path path(Digest digest) {
        return digest.below(folder);
    }

    @Override
    public Digest put(byte[] content) {
        Digest digest = Digest.of(content);
        try {
            AtomicFiles.write(path(digest), content);
        } catch (IOException e) {
            throw new FarmException("cannot store a blob in " + folder, e);
        }
        return digest;
    }

    @Override
    public Optional<byte[]> find(Digest digest) {
        try {
            byte[] content = Files.readAllBytes(path(digest));
            if (Digest.of(content).equals(digest)) {
                return Optional.of(content);
            }
            discard(digest);
            return Optional.empty();
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new FarmException("cannot read a blob", e);
        }
    }

    @Override
    public void discard(Digest digest) {
        try {
            Files.deleteIfExists(path(digest));
        } catch (IOException e) {
            throw new FarmException("cannot remove a blob", e);
        }
    }
}
