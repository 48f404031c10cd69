package io.scanfarm.worker.flags;

import io.scanfarm.common.command.Toolchain;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A target that Clang has, to analyse as in place of one that it lacks.
 *
 * @param sizes of int, long, pointer, double and long double
 * @param macros that would give the stand-in away
 */
record StandIn(String triple, String sizes, boolean bigEndian, List<String> macros) {
    private static final List<String> ARM = List.of(
            "__arm__",
            "__arm",
            "__ARMEL__",
            "__ARMEB__",
            "__ARM_ARCH",
            "__ARM_EABI__",
            "__ARM_32BIT_STATE",
            "__ARM_FP",
            "__ARM_NEON",
            "__ARM_NEON__");
    private static final List<String> RISCV = List.of("__riscv", "__riscv_xlen");
    private static final List<String> MIPS =
            List.of("__mips__", "__mips", "_mips", "mips", "__mips64", "__MIPSEB__", "__MIPSEL__");
    private static final List<StandIn> ALL = List.of(
            new StandIn("avr", "2 4 2 4 4", false, List.of("AVR", "__AVR", "__AVR__")),
            new StandIn("msp430", "2 4 2 8 8", false, List.of("MSP430", "__MSP430__")),
            new StandIn("armv7-none-eabi", "4 4 4 8 8", false, ARM),
            new StandIn("armebv7-none-eabi", "4 4 4 8 8", true, ARM),
            new StandIn("i386-unknown-elf", "4 4 4 8 12", false, List.of("i386", "__i386", "__i386__")),
            new StandIn("m68k-unknown-linux-gnu", "4 4 4 8 12", true, List.of("__m68k__", "mc68000", "__mc68000__")),
            new StandIn("riscv32-unknown-elf", "4 4 4 8 16", false, RISCV),
            new StandIn(
                    "powerpc-unknown-elf",
                    "4 4 4 8 16",
                    true,
                    List.of("__powerpc__", "__ppc__", "__PPC__", "_ARCH_PPC")),
            new StandIn("riscv64-unknown-elf", "4 8 8 8 16", false, RISCV),
            new StandIn("mips64-unknown-elf", "4 8 8 8 16", true, MIPS));

    static Optional<StandIn> forTarget(Toolchain toolchain) {
        String sizes = sizesOf(toolchain);
        return ALL.stream()
                .filter(standIn -> standIn.sizes.equals(sizes) && standIn.bigEndian == toolchain.isBigEndian())
                .findFirst();
    }

    static String sizesOf(Toolchain toolchain) {
        return Stream.of("INT", "LONG", "POINTER", "DOUBLE", "LONG_DOUBLE")
                .map(type -> Integer.toString(toolchain.sizeOf(type)))
                .collect(Collectors.joining(" "));
    }
}
