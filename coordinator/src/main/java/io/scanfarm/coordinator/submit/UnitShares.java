package io.scanfarm.coordinator.submit;

import io.scanfarm.common.api.Limits;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.UnitySources;
import io.scanfarm.common.files.FileView;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.text.TextFiles;
import java.util.List;
import java.util.stream.Stream;

/**
 * Predicts into how many jobs a unit's functions are best divided. It goes by the sources alone, and not by earlier run times:
 * the division changes findings slightly, and those must not depend on the machine.
 */
final class UnitShares {
    private static final int BYTES_PER_SHARE = 16 << 10;

    private UnitShares() {}

    /** A power of two, so that it seldom changes as the source grows. */
    static int of(CompileCommand unit, FileView files) {
        byte[] source = files.read(unit.file()).orElse(new byte[0]);
        List<String> folders = Stream.concat(
                        Stream.of(Folders.parent(unit.file())),
                        unit.flags().stream()
                                .filter(Flag::isIncludeFolder)
                                .map(flag -> unit.resolve(flag.valueOrEmpty())))
                .toList();
        long included = UnitySources.includedBy(TextFiles.decode(source))
                .flatMap(include -> folders.stream()
                        .map(folder -> include.startsWith("/") ? include : folder + "/" + include)
                        .flatMap(path -> files.read(path).stream())
                        .limit(1))
                .mapToLong(content -> content.length)
                .sum();
        return (int) Math.min(Limits.SHARES, Long.highestOneBit((source.length + included) / BYTES_PER_SHARE));
    }
}
