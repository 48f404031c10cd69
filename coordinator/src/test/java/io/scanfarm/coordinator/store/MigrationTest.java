package io.scanfarm.coordinator.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.api.SharingApi;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.JobResult;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MigrationTest {
    @Test
    void dataOfVersion1OpensWhole(@TempDir Path home) throws Exception {
        Path file = home.resolve("scanfarm.db");
        try (Connection old = DriverManager.getConnection("jdbc:sqlite:" + file);
                Statement sql = old.createStatement()) {
            sql.executeUpdate(new String(
                            Database.class.getResourceAsStream("001-scans.sql").readAllBytes(), UTF_8)
                    + """
                    PRAGMA user_version = 1;
                    INSERT INTO scans VALUES ('s1', 'FINISHED', '', 'oven', 'main', 'abc', 'NORMAL', 1, 'ci', 1, 1, 0, 0, NULL, 1000, 2000, '{}', '{}');
                    INSERT INTO results VALUES (1, 's1', 0, 'gcc', '{"unit":0,"analyzer":"gcc","outcome":{"outcome":"analysis","findings":[],"fixes":[],
                      "dropped_flags":["-x"],"notices":[]},"cached":false,"worker":"w","attempts":1,"queue_ms":1,
                      "usage":{"run_ms":5,"cpu_ms":4,"peak_memory_bytes":3},"saved_ms":0,"commands":[]}');
                    INSERT INTO tokens VALUES ('ci', '%s', 'SUBMIT,READ', 'oven', 1, NULL);
                    """.formatted(Digest.of("secret")));
        }

        try (Database database = new Database(file)) {
            ScanStore scans = new ScanStore(database);
            assertThat(scans.status("s1", id -> 0).orElseThrow().labels().branch())
                    .isEqualTo("main");
            assertThat(scans.results("s1", 0).results())
                    .extracting(JobResult::outcome)
                    .containsExactly(new Analysis(List.of(), List.of(), List.of("-x"), List.of()));
            assertThat(new TokenStore(database).inForce()).containsKey(Digest.of("secret"));
            assertThat(new SummaryStore(database).lacking()).containsExactly("s1");
            assertThat(new TokenStore(database)
                            .inForce()
                            .get(Digest.of("secret"))
                            .expiresAt())
                    .isZero();
            assertThat(new UsageStore(database).since(Instant.EPOCH))
                    .containsExactly(new SharingApi.UsageRow("oven", "ci", 1, 1, 0, 4, 0, 0));
            assertThat(scans.resultBytes("s1")).isGreaterThan(200);
            assertThat(new AuditStore(database).before(Long.MAX_VALUE, "", 10))
                    .containsExactly(new SharingApi.AuditEvent(1, 1000, "ci", "submitted", "oven", "s1", "main abc"));
        }
    }
}
