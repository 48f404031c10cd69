package io.scanfarm.coordinator.cache;

import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.BuildPlace;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.PackedReads;
import io.scanfarm.common.job.Reads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Turns what jobs have read into the conditions of their results, and remembers what many jobs share. */
final class ConditionBlocks {
    private static final int LONGEST_REMEMBERED = 8 << 10;

    /** About a fiftieth of the heap. A project's jobs share thousands of pieces, and with too few each would be gone before its next use. */
    private static final int MOST_PIECES =
            (int) Math.min(1 << 16, Runtime.getRuntime().maxMemory() / 50 / 2000);

    /** A snapshot's pieces are of no use after its scan. */
    private static final Duration FORGETTING_INTERVAL = Duration.ofSeconds(30);

    private final Memo<List<String>, ConditionBlock> blocks = new Memo<>(512);
    private final Memo<Piece, Optional<List<ConditionBlock>>> pieces = new Memo<>(MOST_PIECES);

    /**
     * Where a job has run, and what it saw there.
     *
     * @param snapshot names the inputs if they can never change
     */
    record Setting(SourceRoot root, BuildPlace build, Inputs.Since inputs, Optional<String> snapshot) {}

    private record Piece(Digest paths, String snapshot, SourceRoot root, BuildPlace build) {}

    /** Nothing if an input may have changed while the job ran. The parameters are those of {@link ReadSet#of}. */
    Optional<List<ConditionBlock>> of(Reads reads, Setting setting, boolean namesBuild, UnaryOperator<String> parts) {
        return ReadSet.of(reads, setting.root(), setting.build(), namesBuild, setting.inputs(), parts)
                .map(conditions -> ConditionBlock.of(conditions, blocks));
    }

    Optional<List<ConditionBlock>> of(
            PackedReads reads, Setting setting, boolean namesBuild, UnaryOperator<String> parts) {
        pieces.forgetIdleEvery(FORGETTING_INTERVAL);
        List<ConditionBlock> all = new ArrayList<>();
        for (String paths : reads.pieces()) {
            Optional<List<ConditionBlock>> known = setting.snapshot().isPresent()
                            && paths.length() <= LONGEST_REMEMBERED
                    ? pieces.get(
                            new Piece(Digest.of(paths), setting.snapshot().get(), setting.root(), setting.build()),
                            () -> ofPiece(paths, setting))
                    : ofPiece(paths, setting);
            if (known.isEmpty()) {
                return known;
            }
            all.addAll(known.get());
        }
        return of(reads.rest(), setting, namesBuild, parts).map(rest -> {
            all.addAll(rest);
            return all;
        });
    }

    private Optional<List<ConditionBlock>> ofPiece(String piece, Setting setting) {
        return PackedReads.pathsIn(piece)
                .flatMap(paths ->
                        of(new Reads(Reads.Coverage.COMPLETE, paths, false), setting, false, UnaryOperator.identity()));
    }
}
