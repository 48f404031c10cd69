package io.scanfarm.worker.observe;

import io.scanfarm.common.Internal;
import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.digest.Checksums;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.SealedFiles;
import io.scanfarm.common.job.Access;
import io.scanfarm.common.job.Reads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Remembers for each program whether the preloaded observer saw all that {@code strace} saw. */
@Internal
public final class Comparisons {
    /** By family, the major versions that have been compared beforehand. They are trusted where nothing can be compared. */
    private static final Map<String, List<String>> TESTED = Map.of(
            "clangsa", List.of("22"), "clang-tidy", List.of("22"), "cppcheck", List.of("2.10"), "gcc", List.of("12"));

    private final Optional<Path> folder;
    private final Map<String, Boolean> verdicts = new ConcurrentHashMap<>();
    private final Memo<String, Optional<Path>> files = new Memo<>(64);

    /** The folder is for this machine's own programs. Without one, verdicts last as long as the process. */
    public Comparisons(Optional<Path> folder) {
        this.folder = folder;
    }

    /** Whether a version of an analyzer, or of the compiler that it comes with, is one of those. */
    public static boolean isTested(String analyzer, String version) {
        return TESTED.getOrDefault(analyzer, List.of()).stream()
                .anyMatch(tested -> (version + ".").startsWith(tested + "."));
    }

    /** The paths that the oracle has, and that the other lacks or knows less of. */
    static List<String> missedBy(Reads other, Reads oracle) {
        return oracle.paths().entrySet().stream()
                .filter(seen -> !covers(other, seen.getKey(), seen.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static boolean covers(Reads reads, String path, Access access) {
        Access own = reads.paths().get(path.replaceFirst("(?<=.)/$", ""));
        own = own == null ? reads.paths().get(path) : own;
        return own != null && (own == Access.ABSENT) == (access == Access.ABSENT) && own.compareTo(access) >= 0;
    }

    /** Nothing until the program has been compared. */
    public Optional<Boolean> agrees(String program) {
        if (!verdicts.containsKey(program)) {
            fileOf(program)
                    .flatMap(SealedFiles::read)
                    .ifPresent(stored -> verdicts.putIfAbsent(program, stored[0] == 1));
        }
        return Optional.ofNullable(verdicts.get(program));
    }

    /** One difference outweighs any agreement. */
    void note(String program, boolean agrees) {
        boolean verdict = verdicts.merge(program, agrees, Boolean::logicalAnd);
        fileOf(program).ifPresent(file -> SealedFiles.write(file, new byte[] {(byte) (verdict ? 1 : 0)}));
    }

    /** For a cause that may lie with this machine, such as a temporary folder from which nothing may be loaded. */
    void avoid(String program) {
        verdicts.put(program, false);
    }

    private Optional<Path> fileOf(String program) {
        return files.get(
                program,
                () -> folder.filter(unused -> program.startsWith("/")).flatMap(in -> {
                    try {
                        return Optional.of(in.resolve(
                                Digest.of(program + " " + Checksums.ofFile(Path.of(program)) + " " + Preload.identity())
                                        .hex()));
                    } catch (IOException e) {
                        return Optional.empty();
                    }
                }));
    }
}
