package io.scanfarm.coordinator.cache;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.digest.Digest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * A run of a read set's conditions, packed. Units include much the same headers, so most of their blocks are
 * equal: a scan that has found one to hold knows it again by its name, and need not unpack it.
 *
 * @param name the digest of the conditions
 * @param packed the conditions in UTF-8, each ended by two NULs, deflated; held as Latin-1 text
 */
record ConditionBlock(String name, String packed) {
    private static final int AVERAGE_SIZE = 32;
    private static final String END = "\0\0";

    /** Where a block ends depends only on its last condition, so one more header changes one block. */
    static List<ConditionBlock> of(ReadSet reads) {
        List<ConditionBlock> blocks = new ArrayList<>();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        StringBuilder text = new StringBuilder();
        for (Iterator<String> conditions = reads.conditions().iterator(); conditions.hasNext(); ) {
            String condition = conditions.next();
            text.append(condition).append(END);
            if ((condition.hashCode() >>> 3) % AVERAGE_SIZE == 0 || !conditions.hasNext()) {
                blocks.add(pack(text.toString().getBytes(UTF_8), deflater));
                text.setLength(0);
            }
        }
        deflater.end();
        return blocks;
    }

    List<String> conditions() {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed.getBytes(ISO_8859_1)))) {
            String text = new String(in.readAllBytes(), UTF_8);
            List<String> conditions = new ArrayList<>();
            int start = 0;
            while (start < text.length()) {
                // The condition's own NUL comes first, and its subject may be empty.
                int end = text.indexOf(END, text.indexOf('\0', start) + 1);
                conditions.add(text.substring(start, end));
                start = end + END.length();
            }
            return conditions;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ConditionBlock pack(byte[] text, Deflater deflater) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        deflater.reset();
        try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
            out.write(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ConditionBlock(Digest.of(text).hex().substring(0, 32), packed.toString(ISO_8859_1));
    }
}
