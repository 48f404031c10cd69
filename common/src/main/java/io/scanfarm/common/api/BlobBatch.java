package io.scanfarm.common.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.Internal;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.function.BiConsumer;

/** Many blobs in one body: each is its SHA-256 in 64 hexadecimal digits, its length in four bytes, and its content. */
public final class BlobBatch {
    /** A batch is sent once it holds this much. */
    public static final int FULL = 8 << 20;

    private static final int DIGEST_LENGTH = 64;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    public BlobBatch add(Digest digest, byte[] content) {
        bytes.writeBytes(digest.hex().getBytes(UTF_8));
        bytes.writeBytes(
                ByteBuffer.allocate(Integer.BYTES).putInt(content.length).array());
        bytes.writeBytes(content);
        return this;
    }

    public boolean isFull() {
        return bytes.size() >= FULL;
    }

    /** Whether it would still fit in one request with a blob of this size. */
    @Internal
    public boolean hasRoomFor(int contentBytes) {
        return (long) bytes.size() + DIGEST_LENGTH + Integer.BYTES + contentBytes <= Limits.PIECE_BYTES;
    }

    @Internal
    public boolean isEmpty() {
        return bytes.size() == 0;
    }

    public byte[] toBytes() {
        return bytes.toByteArray();
    }

    /**
     * Hands over each blob of a body.
     *
     * @throws FarmException at the first one that is cut short or does not match its digest
     */
    public static void read(byte[] body, BiConsumer<Digest, byte[]> receiver) {
        ByteBuffer in = ByteBuffer.wrap(body);
        while (in.hasRemaining()) {
            int start = in.position();
            int length = in.remaining() < DIGEST_LENGTH + Integer.BYTES
                    ? -1
                    : in.position(start + DIGEST_LENGTH).getInt();
            if (length < 0 || length > in.remaining()) {
                throw new FarmException("a batch of blobs was cut short on its way");
            }
            byte[] content = new byte[length];
            in.get(content);
            Digest digest = Digest.of(content);
            if (!digest.hex().equals(new String(body, start, DIGEST_LENGTH, UTF_8))) {
                throw new FarmException("a blob was damaged on its way");
            }
            receiver.accept(digest, content);
        }
    }
}
