package io.scanfarm.coordinator.farm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.SharingApi;
import io.scanfarm.common.api.TriageApi;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.CachePolicy;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Plan;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.common.snapshot.Tree;
import io.scanfarm.coordinator.DataFolder;
import io.scanfarm.coordinator.store.AuditStore;
import io.scanfarm.coordinator.store.Database;
import io.scanfarm.coordinator.store.ScanLedger;
import io.scanfarm.coordinator.store.ScanStore;
import io.scanfarm.coordinator.store.TriageStore;
import io.scanfarm.coordinator.store.UsageStore;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RetentionTest {
    private static final Instant NOW = Instant.now().plus(Duration.ofDays(1));
    private static final Instant LONG_AGO = NOW.minus(Duration.ofDays(40));

    @TempDir
    Path home;

    private Database database;
    private ScanStore store;
    private Spaces spaces;

    @BeforeEach
    void open() {
        database = new Database(new DataFolder(home).database());
        store = new ScanStore(database);
        spaces = new Spaces(new DataFolder(home).blobs(), 0);
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void removesOldScansAndTheirBlobsButKeepsEachBranchsLatest() {
        Digest superseded = scan("superseded", "main", false, LONG_AGO);
        Digest baseline = scan("baseline", "main", false, LONG_AGO);
        scan("broken", "main", true, LONG_AGO);
        scan("feature", "feature", false, LONG_AGO);
        scan("nameless", "", false, LONG_AGO);
        scan("recent", "", false, NOW);

        new Retention(store, spaces, Duration.ofDays(30), Clock.fixed(NOW, ZoneOffset.UTC)).run();

        assertThat(store.all())
                .extracting(scan -> scan.submission().id())
                .containsExactlyInAnyOrder("baseline", "broken", "feature", "recent");
        assertThat(store.results("superseded", 0).results()).isEmpty();
        assertThat(List.of(superseded, baseline)).map(spaces.blobs("")::has).containsExactly(false, true);
        assertThat(store.list(new ScanStore.Filter("p", "main", true, 1), id -> 0))
                .extracting(Api.ScanStatus::id)
                .containsExactly("baseline");
    }

    @Test
    void aBackupOfAnOpenDatabaseHasItsScansAndBlobs(@TempDir Path elsewhere) throws IOException {
        Digest source = scan("kept", "main", false, NOW);
        DataFolder copy = new DataFolder(elsewhere.resolve("copy"));

        new DataFolder(home).backUpTo(copy);

        try (Database restored = new Database(copy.database())) {
            assertThat(new ScanStore(restored).results("kept", 0)).isEqualTo(store.results("kept", 0));
        }
        assertThat(new Spaces(copy.blobs(), 0).blobs("").find(source)).isPresent();
    }

    @Test
    void eachProjectHasItsOwnRetention() {
        scan("old", "", false, LONG_AGO);
        Storage storage = new Storage(store, spaces, project -> 0);

        new Retention(
                        store,
                        spaces,
                        storage,
                        project -> Duration.ofDays(project.equals("p") ? 50 : 1),
                        Clock.fixed(NOW, ZoneOffset.UTC))
                .run();

        assertThat(store.all()).hasSize(1);
    }

    @Test
    void deletingAScanFreesItsRoomAtOnceAndKeepsItsUsageAndItsTrace() {
        Instant now = Instant.now();
        Digest kept = scan("kept", "main", false, now);
        Storage storage = new Storage(store, spaces, project -> 0);
        Retention retention = new Retention(store, spaces, storage, project -> Duration.ofDays(1), Clock.systemUTC());
        retention.run();
        Map<ScanLedger.Account, Long> before = storage.byAccount();
        Digest gone = scan("gone", "main", false, now.plusSeconds(1));
        Digest uploading = spaces.blobs("").put(new byte[1]);

        retention.delete(store.status("gone", id -> 0).orElseThrow(), "admin");

        assertThat(List.of(kept, gone, uploading)).map(spaces.blobs("")::has).containsExactly(true, false, true);
        assertThat(storage.byAccount()).isNotEmpty().isEqualTo(before);
        assertThat(new UsageStore(database).since(Instant.EPOCH))
                .containsExactly(new SharingApi.UsageRow("p", "someone", 2, 2, 2, 0, 0, 0));
        assertThat(new AuditStore(database).before(Long.MAX_VALUE, "p", 2))
                .map(event -> event.actor() + " " + event.action() + " " + event.subject())
                .containsExactly("admin deleted gone", "someone submitted gone");
    }

    @Test
    void deletingTheLatestScanKeepsTheHistoryOfOlderFindings() {
        TriageStore triage = new TriageStore(database);
        scan("first", "main", false, LONG_AGO);
        scan("last", "main", false, NOW);
        triage.sight(store.status("first", id -> 0).orElseThrow(), List.of("old"));
        triage.sight(store.status("last", id -> 0).orElseThrow(), List.of("old", "new"));

        store.ledger().delete(store.status("last", id -> 0).orElseThrow(), "admin", NOW);

        assertThat(triage.sighting("p", "old"))
                .contains(new TriageApi.Sighting(LONG_AGO.toEpochMilli(), LONG_AGO.toEpochMilli(), "first"));
        assertThat(triage.sighting("p", "new")).isEmpty();
    }

    /** Returns the digest of its one source file. */
    private Digest scan(String id, String branch, boolean failed, Instant at) {
        BlobStore blobs = spaces.blobs("");
        Digest source = blobs.put(id.getBytes(UTF_8));
        Snapshot snapshot = new Snapshot(List.of(new Snapshot.Mount(
                "/p",
                true,
                blobs.putJson(new Tree(Tree.VERSION, List.of(new Tree.Entry("a.c", Tree.Kind.FILE, source.hex())))))));
        Digest context = blobs.putJson(
                new ScanContext(new SourceRoot("/p"), snapshot, List.of(), new TreeMap<>(), 1, "", false));
        Api.ScanRequest request = new Api.ScanRequest(
                id,
                context,
                List.of(),
                List.of(),
                CachePolicy.NORMAL,
                new Api.ScanLabels("p", branch, "", Api.Priority.NORMAL, true));
        store.create(
                new ScanStore.Stored(new Api.Submission(id, request, new Plan(List.of(), List.of())), ""),
                "someone",
                1,
                at);
        JobResult clean = JobResult.fromCache(0, "gcc", new Analysis(List.of(), List.of(), List.of(), List.of()), 0);
        store.complete(id, List.of(failed ? clean.withOutcome(Failure.of(Failure.Kind.INPUT, "broken")) : clean), at);
        return source;
    }
}
