package io.scanfarm.common.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BlobBatchTest {
    @Property(seed = "1")
    void blobsArriveAsTheyWereSent(@ForAll List<String> texts) {
        BlobBatch batch = new BlobBatch();
        texts.forEach(text -> batch.add(Digest.of(text), text.getBytes(UTF_8)));
        List<Digest> arrived = new ArrayList<>();

        BlobBatch.read(batch.toBytes(), (digest, content) -> arrived.add(Digest.of(content)));

        assertThat(arrived).isEqualTo(texts.stream().map(Digest::of).toList());
    }

    @Property(seed = "1")
    void anyDamagedOrMissingByteIsNoticed(@ForAll int place, @ForAll boolean cut) {
        byte[] whole = new BlobBatch()
                .add(Digest.of("int main;"), "int main;".getBytes(UTF_8))
                .toBytes();
        int index = 1 + Math.floorMod(place, whole.length - 1);
        whole[index] ^= 1;
        byte[] body = cut ? Arrays.copyOf(whole, index) : whole;

        assertThatThrownBy(() -> BlobBatch.read(body, (digest, content) -> {})).isInstanceOf(FarmException.class);
    }
}
