package io.scanfarm.coordinator.snapshot;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.scanfarm.common.digest.Checksums;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.FileStamp;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SealedFiles;
import io.scanfarm.common.files.SourceRoot;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Digests of files, remembered by their {@link FileStamp} from run to run.
 *
 * <p>Stored format, version 1: the version and a count, then for each file its path, stamp, whether it is
 * binary, and its digest or nothing. One file is for each source root, and one for everything outside.
 */
public final class FileDigests {
    private static final int VERSION = 1;
    private static final int MOST_REMEMBERED = 500_000;
    private static final int SNIFFED_BYTES = 8000;
    private static final int READ_AT_ONCE = 256 << 10;

    /** A file changed this recently may change again without its stamp changing, on a server with another clock too. */
    private static final long DISTRUST_MILLIS = 2000;

    private final SourceRoot root;
    private final Part inside;
    private final Part outside;

    private record Known(
            FileStamp stamp, boolean binary, @Nullable Digest digest) {}

    /** Without a folder, digests are remembered for this run only. */
    public FileDigests(Optional<Path> folder, SourceRoot root) {
        this.root = root;
        this.inside =
                new Part(folder.map(in -> in.resolve(Digest.of(root.path()).hex())));
        this.outside = new Part(folder.map(in -> in.resolve("system")));
    }

    /** The SHA-256 of a text file; nothing for a binary one. */
    public Optional<Digest> ofText(String path, FileStamp stamp) throws IOException {
        Known known = learn(path, stamp, false);
        return known.binary() ? Optional.empty() : Optional.ofNullable(known.digest());
    }

    /** A name for any file's content, though not always its SHA-256. */
    public Digest ofAny(String path, FileStamp stamp) throws IOException {
        return requireNonNull(learn(path, stamp, true).digest());
    }

    /** Whether {@link #ofAny} would answer without reading the file. */
    public boolean remembers(String path, FileStamp stamp) {
        Known known = partOf(path).known.get(path);
        return known != null && known.stamp().equals(stamp) && known.digest() != null;
    }

    public void save() {
        inside.save();
        outside.save();
    }

    private Known learn(String path, FileStamp stamp, boolean evenIfBinary) throws IOException {
        Part part = partOf(path);
        Known known = part.known.get(path);
        if (known != null && known.stamp().equals(stamp) && (known.digest() != null || !evenIfBinary)) {
            return known;
        }
        long now = System.currentTimeMillis();
        Path file = Path.of(path);
        boolean isSmall = stamp.size() <= READ_AT_ONCE;
        byte[] head = isSmall ? Files.readAllBytes(file) : headOf(file);
        if (isBinary(file, head)) {
            known = new Known(stamp, true, evenIfBinary ? Checksums.ofFile(file) : null);
        } else {
            known = new Known(stamp, false, isSmall ? Digest.of(head) : Digest.ofFile(file));
        }
        if (stamp.settledBefore(now - DISTRUST_MILLIS) && FileStamp.of(file).equals(Optional.of(stamp))) {
            part.known.put(path, known);
            part.changed = true;
        }
        return known;
    }

    private Part partOf(String path) {
        return root.contains(path) ? inside : outside;
    }

    private static byte[] headOf(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(SNIFFED_BYTES);
        }
    }

    private static boolean isBinary(Path file, byte[] head) {
        boolean utf16 = head.length > 1 && ((head[0] == -1 && head[1] == -2) || (head[0] == -2 && head[1] == -1));
        // Compilers pass over a stray zero byte, so one in a source file does not make it binary.
        return !utf16
                && !InputRules.isSourceName(Folders.name(file.toString()))
                && new String(head, 0, Math.min(head.length, SNIFFED_BYTES), ISO_8859_1).indexOf('\0') >= 0;
    }

    private static final class Part {
        private final Optional<Path> file;
        private final Map<String, Known> known = new ConcurrentHashMap<>();
        private volatile boolean changed;

        Part(Optional<Path> file) {
            this.file = file;
            file.flatMap(SealedFiles::read).ifPresent(this::load);
        }

        private void load(byte[] stored) {
            try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(stored))) {
                for (int count = in.readInt() == VERSION ? in.readInt() : 0; count > 0; count--) {
                    String path = in.readUTF();
                    FileStamp stamp =
                            new FileStamp(in.readInt(), in.readLong(), in.readLong(), in.readLong(), in.readLong());
                    boolean binary = in.readBoolean();
                    String digest = in.readUTF();
                    known.put(path, new Known(stamp, binary, digest.isEmpty() ? null : new Digest(digest)));
                }
            } catch (IOException e) {
                known.clear();
            }
        }

        void save() {
            if (!changed || file.isEmpty()) {
                return;
            }
            Map<String, Known> kept = new HashMap<>(known);
            if (kept.size() > MOST_REMEMBERED) {
                kept.keySet().removeIf(path -> !Files.exists(Path.of(path)));
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (DataOutputStream out = new DataOutputStream(bytes)) {
                out.writeInt(VERSION);
                out.writeInt(kept.size());
                for (Map.Entry<String, Known> entry : kept.entrySet()) {
                    write(entry.getKey(), entry.getValue(), out);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            SealedFiles.write(file.get(), bytes.toByteArray());
        }

        private static void write(String path, Known known, DataOutputStream out) throws IOException {
            FileStamp stamp = known.stamp();
            out.writeUTF(path);
            out.writeInt(stamp.mode());
            out.writeLong(stamp.size());
            out.writeLong(stamp.inode());
            out.writeLong(stamp.changedNanos());
            out.writeLong(stamp.modifiedNanos());
            out.writeBoolean(known.binary());
            out.writeUTF(Objects.toString(known.digest(), ""));
        }
    }
}
