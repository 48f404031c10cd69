package io.scanfarm.coordinator.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.files.SealedFiles;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.json.Json;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * The few recent results under one key, the newest first.
 *
 * <p>Stored format, deflated and sealed: the version and the number of results; for each its run time, the
 * number of its conditions, each condition in UTF-8, and the JSON of its analysis. A length precedes each text.
 */
record EntryFile(List<Result> results) {
    private static final int VERSION = 1;
    private static final int MOST_RESULTS = 8;

    /** The analysis stays JSON until it is known to be wanted. */
    record Result(ReadSet reads, long runMs, String analysis) {
        Analysis decode() {
            return Json.read(analysis.getBytes(UTF_8), Analysis.class);
        }
    }

    /** A damaged or absent file has no results. */
    static EntryFile read(Path file) {
        return new EntryFile(SealedFiles.read(file).map(EntryFile::decode).orElse(List.of()));
    }

    EntryFile with(Result newest) {
        return new EntryFile(Stream.concat(
                        Stream.of(newest),
                        results.stream().filter(old -> !old.reads().equals(newest.reads())))
                .limit(MOST_RESULTS)
                .toList());
    }

    byte[] encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Deflater fast = new Deflater(Deflater.BEST_SPEED);
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes, fast)))) {
            out.writeInt(VERSION);
            out.writeInt(results.size());
            for (Result result : results) {
                out.writeLong(result.runMs());
                out.writeInt(result.reads().conditions().size());
                for (String condition : result.reads().conditions()) {
                    writeText(condition, out);
                }
                writeText(result.analysis(), out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            fast.end();
        }
        return bytes.toByteArray();
    }

    private static String readText(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return new String(bytes, UTF_8);
    }

    private static void writeText(String text, DataOutputStream out) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static List<Result> decode(byte[] deflated) {
        try (InputStream inflated = new InflaterInputStream(new ByteArrayInputStream(deflated))) {
            ByteBuffer in = ByteBuffer.wrap(inflated.readAllBytes());
            List<Result> results = new ArrayList<>();
            for (int count = in.getInt() == VERSION ? in.getInt() : 0; count > 0; count--) {
                long runMs = in.getLong();
                String[] conditions = new String[in.getInt()];
                Arrays.setAll(conditions, unused -> readText(in));
                results.add(new Result(new ReadSet(Arrays.asList(conditions)), runMs, readText(in)));
            }
            return results;
        } catch (IOException | BufferUnderflowException e) {
            return List.of();
        }
    }
}
