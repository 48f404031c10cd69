package io.scanfarm.coordinator.cache;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.scanfarm.common.files.SealedFiles;
import io.scanfarm.common.job.Outcome;
import io.scanfarm.common.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The few recent results under one key, the newest first.
 *
 * <p>Stored format, sealed: the version and the number of results; for each its run time, the number of its
 * {@link ConditionBlock}s, their names and contents, and the JSON of its outcome. A length precedes each text.
 */
record EntryFile(List<Result> results) {
    private static final int VERSION = 1;
    private static final int MOST_RESULTS = 8;
    private static final int MOST_MEANINGS = 12;

    /** The outcome stays JSON until it is known to be wanted. */
    record Result(List<ConditionBlock> conditions, long runMs, String outcome) {
        static Result of(List<ConditionBlock> conditions, long runMs, Outcome outcome) {
            return new Result(conditions, runMs, new String(Json.write(outcome), ISO_8859_1));
        }

        Outcome decode() {
            return Json.read(outcome.getBytes(ISO_8859_1), Outcome.class);
        }
    }

    /** A damaged or absent file has no results. */
    static EntryFile read(Path file) {
        return new EntryFile(SealedFiles.read(file)
                .map(ByteBuffer::wrap)
                .map(EntryFile::decode)
                .orElse(List.of()));
    }

    /** For the results under a key of {@link JobKey#ofMeanings}, most of which have the same conditions. */
    EntryFile withMeanings(List<Result> newest) {
        Set<String> replaced = newest.stream().map(Result::outcome).collect(Collectors.toSet());
        return new EntryFile(Stream.concat(
                        newest.stream(), results.stream().filter(old -> !replaced.contains(old.outcome())))
                .limit(MOST_MEANINGS)
                .toList());
    }

    EntryFile with(Result newest) {
        return new EntryFile(Stream.concat(
                        Stream.of(newest),
                        results.stream().filter(old -> !old.conditions().equals(newest.conditions())))
                .limit(MOST_RESULTS)
                .toList());
    }

    byte[] encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(VERSION);
            out.writeInt(results.size());
            for (Result result : results) {
                out.writeLong(result.runMs());
                out.writeInt(result.conditions().size());
                for (ConditionBlock block : result.conditions()) {
                    writeText(block.name(), out);
                    writeText(block.packed(), out);
                }
                writeText(result.outcome(), out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static List<Result> decode(ByteBuffer in) {
        List<Result> results = new ArrayList<>();
        for (int count = in.getInt() == VERSION ? in.getInt() : 0; count > 0; count--) {
            long runMs = in.getLong();
            ConditionBlock[] blocks = new ConditionBlock[in.getInt()];
            Arrays.setAll(blocks, unused -> new ConditionBlock(readText(in), readText(in)));
            results.add(new Result(List.of(blocks), runMs, readText(in)));
        }
        return results;
    }

    private static String readText(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return new String(bytes, ISO_8859_1);
    }

    private static void writeText(String latin1, DataOutputStream out) throws IOException {
        out.writeInt(latin1.length());
        out.write(latin1.getBytes(ISO_8859_1));
    }
}
