package io.scanfarm.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.blob.MemoryBlobStore;
import io.scanfarm.common.digest.Digest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeptOutputsTest {
    private static final int LIMIT_BYTES = 10;

    private final BlobStore farm = new MemoryBlobStore();

    @TempDir
    Path folder;

    private KeptOutputs kept;

    @BeforeEach
    void start() {
        kept = new KeptOutputs(folder, farm, LIMIT_BYTES);
    }

    @Test
    void whatAJobHasMadeOrFetchedNeedsTheFarmNoMore() {
        Digest made = kept.put(bytes("made"));
        Digest fetched = farm.put(bytes("got"));
        assertThat(farm.find(made)).isPresent();
        assertThat(textsOf(fetched)).containsExactly("got");

        List.of(made, fetched).forEach(farm::discard);

        assertThat(textsOf(made, fetched)).containsExactly("made", "got");
    }

    @Test
    void aDamagedCopyIsFetchedAndKeptAgain() throws IOException {
        Digest made = kept.put(bytes("made"));
        Files.writeString(made.below(folder), "mad");

        assertThat(kept.find(made)).hasValue(bytes("made"));
        assertThat(made.below(folder)).hasContent("made");
    }

    @Test
    void theLeastRecentlyUsedGoesAtTheLimit() {
        Digest first = kept.put(bytes("aaaa"));
        Digest second = kept.put(bytes("bbbb"));
        kept.find(first);
        kept.put(bytes("cccc"));

        assertThat(first.below(folder)).exists();
        assertThat(second.below(folder)).doesNotExist();
    }

    @Test
    void anOutputThatManyScansHaveNotUsedGoes() {
        Digest idle = kept.forScan("first").put(bytes("a"));
        Digest used = kept.forScan("first").put(bytes("b"));

        IntStream.rangeClosed(0, KeptOutputs.MOST_IDLE_SCANS)
                .forEach(scan -> kept.forScan("scan " + scan).find(used));

        assertThat(idle.below(folder)).doesNotExist();
        assertThat(used.below(folder)).exists();
    }

    private List<String> textsOf(Digest... digests) {
        List<String> texts = new ArrayList<>();
        kept.findAll(List.of(digests), (digest, content) -> texts.add(new String(content, UTF_8)));
        return texts;
    }

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }
}
