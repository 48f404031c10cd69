package io.scanfarm.report.directory;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.Internal;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.AtomicFiles;
import io.scanfarm.common.files.FolderLock;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.json.Json;
import io.scanfarm.report.source.SourceLines;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Replaces one run's files in a report directory with the next one's. New files wait in a hidden folder until
 * {@link #commit}, so a run that is stopped leaves the last report as it was.
 */
public final class StagedDirectory implements AutoCloseable {
    /** The folder within a report that has a report of its own for each imported tool. */
    public static final String IMPORTS = "imported";

    private static final String STAGE = ".scanfarm-stage";

    private static final Pattern RESULT =
            Pattern.compile(".*_[0-9a-f]{32}\\.(plist(\\.err|_compile_error\\.zip)?|yaml)");
    private static final List<String> RESULT_FOLDERS = List.of("", "fixit", "failed");

    private final Path directory;
    private final Path stage;
    private final FolderLock lock;
    private final Optional<Manifest> updated;
    private final Optional<Future<List<String>>> listing;
    private @Nullable Set<String> previous;
    // Staged files are named by number: CodeChecker would read a .plist in any folder below the report.
    private final Map<String, Path> staged = new LinkedHashMap<>();
    private final Set<String> unchanged = new HashSet<>();
    private final Set<String> kept = new HashSet<>();
    private final Map<String, AtomicFiles.Content> copies = new LinkedHashMap<>();
    private boolean closed;

    private StagedDirectory(Path directory, FolderLock lock, Optional<Manifest> updated) {
        this.directory = directory;
        this.stage = directory.resolve(STAGE);
        this.lock = lock;
        this.updated = updated;
        this.listing = updated.map(unused -> Threads.start("listing", () -> ResultIndex.namesIn(directory)));
    }

    /**
     * Takes the directory for one run.
     *
     * @param clean whether the commit also removes results that another tool left
     */
    public static StagedDirectory open(Path directory, boolean clean) {
        return open(directory, clean, false);
    }

    /** Takes the directory for a run that keeps the last report's results for the units that it leaves out. */
    @Internal
    public static StagedDirectory openToUpdate(Path directory) {
        return open(directory, false, true);
    }

    private static StagedDirectory open(Path directory, boolean clean, boolean updates) {
        FolderLock lock = FolderLock.take(
                directory, "another scanfarm is writing to " + directory + ". Wait for it, or choose another -o.");
        try {
            try {
                StagedDirectory opened =
                        new StagedDirectory(directory, lock, updates ? Manifest.readHead(directory) : Optional.empty());
                if (opened.updated.isEmpty()) {
                    opened.previous = clean ? results(directory) : opened.previousFiles();
                }
                Folders.delete(directory.resolve(STAGE));
                Files.createDirectory(directory.resolve(STAGE));
                return opened;
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw cannotWrite(directory, e);
        }
    }

    public Path path() {
        return directory;
    }

    public synchronized void stage(String name, AtomicFiles.Content content) {
        requireOpen();
        Path file = staged.computeIfAbsent(name, unused -> stage.resolve(Integer.toString(staged.size())));
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            content.writeTo(out);
        } catch (IOException e) {
            throw cannotWrite(directory, e);
        }
    }

    /** As the other form, but a file that already has this content only gets a fresh time, which is far cheaper. */
    public synchronized void stage(String name, byte[] content) {
        Path present = directory.resolve(name);
        if ((updated.isPresent() || previousFiles().contains(name))
                && present.toFile().length() == content.length
                && !Files.isSymbolicLink(present)
                && Arrays.equals(
                        content, SourceLines.readFile(present.toString()).orElse(null))) {
            unchanged.add(name);
        } else {
            stage(name, out -> out.write(content));
        }
    }

    /** Stages a file that is made from another. An update that changes nothing else leaves it alone, unless the other is newer. */
    @Internal
    public synchronized void stageCopy(String name, Path original, AtomicFiles.Content content) {
        if (updated.isPresent()
                && directory.resolve(name).toFile().lastModified()
                        > original.toFile().lastModified()) {
            copies.put(name, content);
        } else {
            stage(name, content);
        }
    }

    /** The manifest of the report that this run adds to, without its files. */
    Optional<Manifest> updated() {
        return updated;
    }

    /** What was in the folder when an update began. It is listed while the jobs run. */
    List<String> namesBefore() {
        return Threads.await(listing.orElseThrow());
    }

    synchronized Set<String> previousFiles() {
        if (previous == null) {
            previous = Manifest.read(directory).map(Manifest::files).orElseGet(TreeSet::new);
        }
        return previous;
    }

    synchronized boolean hasChanges() {
        return !staged.isEmpty();
    }

    /** Whether a file is there that this run has not written again. */
    synchronized boolean wouldRemove(String name) {
        return !unchanged.contains(name) && Files.exists(directory.resolve(name));
    }

    /** Leaves a file of the last run as it is, with its time. */
    synchronized void keep(String name) {
        kept.add(name);
    }

    /** Ends an update that changes no result. Editors watch the metadata's time. */
    synchronized void refresh(Timing timing) {
        requireOpen();
        try {
            AtomicFiles.write(directory.resolve(Timing.NAME), out -> Json.writeIndented(timing, out));
            unchanged.add(Metadata.NAME);
            touchUnchanged();
        } catch (IOException e) {
            throw cannotWrite(directory, e);
        }
    }

    /** CodeChecker refuses a result that is older than its source. */
    private void touchUnchanged() throws IOException {
        FileTime now = FileTime.from(Instant.now());
        for (String name : unchanged) {
            Files.setLastModifiedTime(directory.resolve(name), now);
        }
    }

    /**
     * Moves the staged files in, and removes the last run's others.
     *
     * @return results that another tool left, which readers will see beside ours
     */
    public synchronized SortedSet<String> commit(Manifest manifest) {
        requireOpen();
        copies.forEach(this::stage);
        SortedSet<String> current = new TreeSet<>(staged.keySet());
        current.addAll(unchanged);
        current.addAll(kept);
        SortedSet<String> both = new TreeSet<>(current);
        both.addAll(previousFiles());
        try {
            // Should we be killed from here on, the next run knows every file of ours, and readers refuse the mix.
            manifest.with(false, both).write(directory);
            for (Map.Entry<String, Path> file : staged.entrySet()) {
                Path target = directory.resolve(file.getKey());
                if (file.getKey().contains("/")) {
                    Files.createDirectories(target.getParent());
                }
                Files.move(file.getValue(), target, StandardCopyOption.ATOMIC_MOVE);
            }
            touchUnchanged();
            for (String name : previousFiles()) {
                if (!current.contains(name)) {
                    remove(name);
                }
            }
            manifest.with(true, current).write(directory);
            SortedSet<String> foreign = results(directory);
            foreign.removeIf(current::contains);
            return foreign;
        } catch (IOException e) {
            throw cannotWrite(directory, e);
        }
    }

    /** May be called from another thread, and then waits for a commit that is under way. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        try (lock) {
            Folders.delete(stage);
        } catch (IOException e) {
            throw cannotWrite(directory, e);
        }
    }

    private void requireOpen() {
        if (closed) {
            throw new CancellationException("the report was abandoned");
        }
    }

    private void remove(String name) throws IOException {
        Path file = directory.resolve(name).normalize();
        Path folder = file.getParent();
        // A manifest may come from anywhere, as part of a CI artifact: it cannot point outside.
        if (folder != null && Folders.canonical(folder).startsWith(Folders.canonical(directory))) {
            if (folder.equals(directory.resolve(IMPORTS))) {
                Folders.delete(file);
            }
            Files.deleteIfExists(file);
            if (name.contains("/")
                    && Files.isDirectory(folder, NOFOLLOW_LINKS)
                    && Folders.list(folder).isEmpty()) {
                Files.delete(folder);
            }
        }
    }

    private static SortedSet<String> results(Path directory) {
        SortedSet<String> names = new TreeSet<>();
        for (String folder : RESULT_FOLDERS) {
            for (String name :
                    requireNonNullElse(directory.resolve(folder).toFile().list(), new String[0])) {
                if (RESULT.matcher(name).matches()) {
                    names.add(folder.isEmpty() ? name : folder + "/" + name);
                }
            }
        }
        Stream.of(requireNonNullElse(directory.resolve(IMPORTS).toFile().list(), new String[0]))
                .filter(tool ->
                        Files.exists(directory.resolve(IMPORTS).resolve(tool).resolve(Manifest.NAME)))
                .forEach(tool -> names.add(IMPORTS + "/" + tool));
        return names;
    }

    private static InputException cannotWrite(Path directory, IOException cause) {
        return new InputException(
                "cannot write the report to " + directory + " (" + Errors.describe(cause)
                        + "). Mend that, or choose another -o.",
                cause);
    }
}
