package io.scanfarm.coordinator.farm;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.Limits;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.store.ScanStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a scan's units from its uploaded chunks, which it does not trust. */
final class ScanUnits {
    /** The units of a scan that takes no more than this are read only once, though it has no share of the memory yet. */
    private static final long MOST_KEPT_BYTES = 32L << 20;

    private final Spaces spaces;
    private final ScanStore.Stored stored;
    private final ScanContext context;
    private final List<Digest> chunks;
    private final Map<Flag, Flag> sharedFlags = new HashMap<>();
    private @Nullable List<Unit> kept;

    ScanUnits(Spaces spaces, ScanStore.Stored stored, ScanContext context) {
        this.spaces = spaces;
        this.stored = stored;
        this.context = context;
        this.chunks = stored.submission().request().units();
    }

    /** Of a larger scan, it holds one chunk at a time. */
    ScanSize measure() {
        if (chunks.stream().mapToLong(spaces.of(stored.space())::length).sum() > Limits.COMMAND_BYTES) {
            throw new InputException("the compile commands take more than " + Words.bytes(Limits.COMMAND_BYTES)
                    + ". Split the scan with --skip.");
        }
        ScanSize size = ScanSize.NONE;
        List<Unit> all = new ArrayList<>();
        for (Digest chunk : chunks) {
            List<Unit> units = read(chunk);
            size = size.plus(ScanSize.of(units, stored.submission().plan(), context.ctu() != null));
            if (size.units() > Limits.UNITS) {
                throw new InputException(
                        "a scan may have at most " + Words.count(Limits.UNITS, "unit") + ". Split it with --skip.");
            } else if (size.heapBytes() <= MOST_KEPT_BYTES) {
                units.forEach(unit -> all.add(withSharedFlags(unit)));
            }
        }
        kept = size.heapBytes() <= MOST_KEPT_BYTES ? all : null;
        return size;
    }

    List<Unit> all() {
        List<Unit> units = kept != null
                ? kept
                : chunks.stream()
                        .flatMap(chunk -> read(chunk).stream())
                        .map(this::withSharedFlags)
                        .toList();
        Set<Integer> ids = new HashSet<>();
        for (Unit unit : units) {
            if (unit.id() < 0
                    || !ids.add(unit.id())
                    || unit.toolchain() < 0
                    || unit.toolchain()
                            >= context.toolchains().size() + context.specs().size()) {
                throw new InputException("unit " + unit.id()
                        + " has an invalid id, is in the scan twice, or names a toolchain that is not");
            }
        }
        return units;
    }

    private List<Unit> read(Digest chunk) {
        return spaces.readJson(stored.space(), chunk, Api.UnitChunk.class).units();
    }

    private Unit withSharedFlags(Unit unit) {
        CompileCommand command = unit.command();
        return unit.withCommand(command.withFlags(command.flags().stream()
                .map(flag -> sharedFlags.computeIfAbsent(flag, first -> first))
                .toList()));
    }
}
