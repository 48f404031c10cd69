package io.scanfarm.cli.scans;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.text.Words;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Scans as people read them. */
final class ScanTables {
    private static final int SHORT_COMMIT = 10;

    private ScanTables() {}

    static String title(Api.ScanStatus scan) {
        return "scan " + scan.id() + " of " + time(scan.createdAt())
                + (scan.labels().commit().isEmpty() ? "" : ", at commit " + commit(scan));
    }

    static List<List<String>> list(List<Api.ScanStatus> scans) {
        return Stream.concat(
                        Stream.of(List.of("ID", "STARTED", "STATE", "PROJECT", "BRANCH", "COMMIT", "JOBS")),
                        scans.stream()
                                .map(scan -> List.of(
                                        scan.id(),
                                        time(scan.createdAt()),
                                        word(scan.state()),
                                        scan.labels().project(),
                                        scan.labels().branch(),
                                        commit(scan),
                                        jobs(scan))))
                .toList();
    }

    static List<List<String>> details(Api.ScanStatus scan) {
        Long ended = scan.endedAt();
        return Stream.of(
                        List.of("Scan", scan.id()),
                        List.of("State", word(scan.state()) + (scan.error() == null ? "" : ": " + scan.error())),
                        List.of(
                                "Waits",
                                scan.waiting() == null ? "" : scan.waiting().message()),
                        List.of("Project", scan.labels().project()),
                        List.of("Branch", scan.labels().branch()),
                        List.of("Commit", scan.labels().commit()),
                        List.of("Priority", word(scan.labels().priority())),
                        List.of("Started", time(scan.createdAt()) + " by " + scan.submitter()),
                        List.of("Took", ended == null ? "" : Words.duration(ended - scan.createdAt())),
                        List.of("Jobs", jobs(scan)))
                .filter(row -> !row.get(1).isEmpty())
                .toList();
    }

    private static String jobs(Api.ScanStatus scan) {
        return scan.finished() + "/" + scan.jobs() + ", " + scan.cached() + " cached, " + scan.failed() + " failed";
    }

    private static String commit(Api.ScanStatus scan) {
        String commit = scan.labels().commit();
        return commit.substring(0, Math.min(SHORT_COMMIT, commit.length()));
    }

    static String time(long epochMillis) {
        return Instant.ofEpochSecond(epochMillis / 1000).toString();
    }

    static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
