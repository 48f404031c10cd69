package io.scanfarm.common.finding;

import io.scanfarm.common.digest.Digest;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * An edit that an analyzer proposes for a finding.
 *
 * @param offset where the finding is in its file, in bytes
 */
public record Fix(String checker, String message, String file, int offset, List<Replacement> replacements) {
    /**
     * Replaces {@code length} bytes at {@code offset}.
     *
     * @param content the digest of the file as the analyzer saw it
     */
    public record Replacement(String file, Digest content, int offset, int length, String text) {}

    public Fix withFiles(UnaryOperator<String> rename) {
        List<Replacement> renamed = replacements.stream()
                .map(edit -> new Replacement(
                        rename.apply(edit.file()), edit.content(), edit.offset(), edit.length(), edit.text()))
                .toList();
        return new Fix(checker, message, rename.apply(file), offset, renamed);
    }
}
