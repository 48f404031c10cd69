package io.scanfarm.common.api;

import io.scanfarm.common.Internal;
import java.util.List;

/** The messages about marks, and about the history and the authors of findings. Files count from the source root. */
@Internal
public final class TriageApi {
    /** The most findings or places in one request. */
    public static final int BATCH = 5000;

    private TriageApi() {}

    /** The findings that a mark is for. */
    public record Marked(String file, String checker, String hash) {}

    /** The status {@code unreviewed} takes marks back. */
    public record MarkRequest(String status, String reason, List<Marked> findings) {}

    /** {@code reviewer} is a token's name. */
    public record Mark(
            String file, String checker, String hash, String status, String reason, String reviewer, long at) {}

    /** A project's marks. */
    public record Marks(List<Mark> marks) {}

    /** The marks of a scan's project, with what its page needs beside them. */
    public record ScanMarks(String project, String commit, boolean finished, boolean canMark, List<Mark> marks) {}

    /** {@code scan} is the last one that has the finding. */
    public record Sighting(long firstSeen, long lastSeen, String scan) {}

    /** A finding's line. */
    public record Place(String file, String hash, int line) {}

    /** Some of them. */
    public record Places(List<Place> places) {}

    /** Who wrote one, and in which commit. */
    public record Author(Place place, String author, String commit) {}

    /** {@code repository} is the address of the project's web pages, or empty. */
    public record Authors(String repository, List<Author> authors) {}
}
