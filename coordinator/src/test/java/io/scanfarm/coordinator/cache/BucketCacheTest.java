package io.scanfarm.coordinator.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.Outage;
import io.scanfarm.common.files.AtomicFiles;
import io.scanfarm.coordinator.bucket.Bucket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BucketCacheTest {
    private static final Digest BLOB = Digest.of("output");

    @TempDir
    Path home;

    private final Map<String, byte[]> contents = new ConcurrentHashMap<>();
    private final Map<String, Instant> written = new ConcurrentHashMap<>();
    private final AtomicInteger gets = new AtomicInteger();
    private volatile boolean down;

    private final Bucket bucket = new Bucket() {
        @Override
        public void put(String key, byte[] content) {
            requireUp();
            contents.put(key, content);
            written.put(key, Instant.now().minusSeconds(1));
        }

        @Override
        public Optional<byte[]> get(String key) {
            requireUp();
            gets.incrementAndGet();
            return Optional.ofNullable(contents.get(key));
        }

        @Override
        public void delete(String key) {
            contents.remove(key);
        }

        @Override
        public List<Item> list(String prefix) {
            return contents.keySet().stream()
                    .filter(key -> key.startsWith(prefix))
                    .map(key -> new Item(key, 0, written.get(key)))
                    .toList();
        }

        @Override
        public List<String> folders(String prefix) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Signed sign(String key) {
            return new Signed(key, Map.of());
        }
    };

    /** One coordinator's term with the cache. */
    private final class Leader {
        final BucketCache mirror;
        final CacheFolder folder;

        Leader(String name) {
            mirror = new BucketCache(home.resolve(name), bucket);
            folder = new CacheFolder(home.resolve(name), 6000, mirror);
        }

        Leader store(Digest blob, String text) throws IOException {
            Path file = folder.output("", blob);
            AtomicFiles.write(file, text.getBytes(UTF_8));
            folder.changed(file);
            return this;
        }

        Path file() {
            return folder.output("", BLOB);
        }
    }

    @Test
    void anOutputHasAnAddressOnlyInItsOwnSpaceAndOnceTheBucketHasIt() throws IOException {
        Leader leader = new Leader("a").store(BLOB, "first");
        assertThat(leader.folder.addressOfOutput("", BLOB)).isEmpty();

        leader.mirror.push();

        String key = leader.folder.addressOfOutput("", BLOB).orElseThrow().url();
        assertThat(contents.get(key)).asString(UTF_8).isEqualTo("first");
        assertThat(leader.folder.addressOfOutput("oven", BLOB)).isEmpty();
    }

    @Test
    void aHistoryWaitsForItsIntervalAndAResultDoesNot() throws IOException {
        Leader leader = new Leader("a").store(BLOB, "first");
        Path history = leader.folder.history("", "a.c");
        AtomicFiles.write(history, new byte[1]);
        leader.folder.changed(history);

        leader.mirror.pushResults(Duration.ofHours(1));
        assertThat(contents.keySet()).singleElement().asString().startsWith("cache/outputs/");

        leader.mirror.pushResults(Duration.ZERO);
        assertThat(contents).hasSize(2);
    }

    @Test
    void aNewLeaderHasItsPredecessorsResultsAtOnceAndAsksNoMoreOnceItHasCompared() throws IOException {
        new Leader("a").store(BLOB, "first").mirror.push();
        assertThat(new Leader("b").file()).hasContent("first");

        Leader warm = new Leader("c");
        warm.mirror.pull();
        gets.set(0);

        assertThat(warm.file()).hasContent("first");
        assertThat(warm.folder.output("", Digest.of("other"))).doesNotExist();
        assertThat(gets).hasValue(0);
    }

    @Test
    void aLeaderThatReturnsDropsWhatAnotherHasReplacedOrCleared() throws IOException {
        Leader first = new Leader("a").store(BLOB, "stale");
        first.mirror.push();
        Files.setLastModifiedTime(first.file(), FileTime.fromMillis(1000));
        Leader second = new Leader("b").store(BLOB, "fresh");
        second.mirror.push();

        Leader returned = new Leader("a");
        returned.mirror.pull();
        assertThat(returned.file()).hasContent("fresh");

        second.folder.clear();
        assertThat(new Leader("a").file()).doesNotExist();
    }

    @Test
    void whatIsStoredDuringAnOutageOutlastsThePullAndIsSavedLater() throws IOException {
        down = true;
        Leader leader = new Leader("a").store(BLOB, "kept");
        assertThatThrownBy(leader.mirror::push).matches(Outage::caused);
        down = false;

        leader.mirror.pull();
        leader.mirror.push();

        assertThat(new Leader("b").file()).hasContent("kept");
    }

    @Test
    void whatIsEvictedLeavesTheBucket() throws IOException {
        Leader leader = new Leader("a").store(BLOB, "old").store(Digest.of("new"), "new");
        leader.mirror.push();

        leader.folder.account(Counters.NONE);
        leader.mirror.push();

        assertThat(contents).hasSize(1);
    }

    private void requireUp() {
        if (down) {
            throw Outage.because("the bucket is out of reach");
        }
    }
}
