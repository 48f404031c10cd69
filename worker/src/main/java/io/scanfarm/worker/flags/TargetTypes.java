package io.scanfarm.worker.flags;

import io.scanfarm.common.Internal;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.command.Toolchain;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Gives Clang the integer types and the keywords that the build's GCC has for a target. */
@Internal
public final class TargetTypes {
    /** What {@code stdint.h} is made of. {@code size_t} and its like are missing: the language itself fixes those. */
    private static final Pattern INTEGER_MACRO = Pattern.compile(
            "__(U?INT((_FAST|_LEAST)?(8|16|32|64)|PTR|MAX)|SIG_ATOMIC)_(TYPE__|MAX__|MIN__|WIDTH__|C\\(c\\))|__W(CHAR|INT)_MIN__");

    private static final Pattern ADDRESS_SPACE = Pattern.compile("__(FLASH[1-5X]?|MEMX)");

    /** By the macro with which GCC announces each. C needs no declaration, and C++ does. */
    private static final Map<String, String> AVR_BUILTINS = new TreeMap<>(Map.of(
            "NOP", "void __builtin_avr_nop(void)",
            "SEI", "void __builtin_avr_sei(void)",
            "CLI", "void __builtin_avr_cli(void)",
            "WDR", "void __builtin_avr_wdr(void)",
            "SLEEP", "void __builtin_avr_sleep(void)",
            "SWAP", "unsigned char __builtin_avr_swap(unsigned char)",
            "FMUL", "unsigned __builtin_avr_fmul(unsigned char, unsigned char)",
            "DELAY_CYCLES", "void __builtin_avr_delay_cycles(unsigned long)",
            "FLASH_SEGMENT", "signed char __builtin_avr_flash_segment(const void *)",
            "INSERT_BITS", "unsigned char __builtin_avr_insert_bits(unsigned long, unsigned char, unsigned char)"));

    private TargetTypes() {}

    /**
     * Macros that replace Clang's own. Bare-metal GCC makes {@code int32_t} a long and {@code uint_fast8_t} an int,
     * where Clang has an int and a char.
     *
     * @param setByBuild the names of macros that the command line defines or removes, and that so stay as they are
     */
    static String macros(Toolchain toolchain, Set<String> setByBuild) {
        StringBuilder header = new StringBuilder(addressSpaces(toolchain));
        toolchain.macros().forEach((name, value) -> {
            if (INTEGER_MACRO.matcher(name).matches() && !setByBuild.contains(name)) {
                header.append(MacroLines.redefine(name, value));
            }
        });
        // Clang has no integers of odd widths for these targets, so the next wider type stands in.
        if (toolchain.defines("__INT24_MAX__")) {
            header.append("#define __int24 long\n#define __uint24 unsigned long\n");
        }
        if (toolchain.defines("__SIZEOF_INT20__")) {
            header.append("#define __int20 long\n#define __int20__ long\n");
        }
        return header.toString();
    }

    /** Defines AVR's address spaces away. Clang lacks some, and refuses conversions between the others. */
    public static String addressSpaces(Toolchain toolchain) {
        return toolchain.macros().keySet().stream()
                .filter(name -> ADDRESS_SPACE.matcher(name).matches())
                .map(name -> MacroLines.redefine(name.toLowerCase(Locale.ROOT), ""))
                .collect(Collectors.joining());
    }

    /** Declares the compiler's built-in functions that Clang lacks. */
    static String builtins(Toolchain toolchain) {
        String linkage = toolchain.language() == Language.CXX ? "extern \"C\" " : "extern ";
        return AVR_BUILTINS.entrySet().stream()
                .filter(builtin -> toolchain.defines("__BUILTIN_AVR_" + builtin.getKey()))
                .map(builtin -> linkage + builtin.getValue() + ";\n")
                .collect(Collectors.joining());
    }

    /** A {@code stdint.h} for a build without a C library. Clang's own makes every fast type as small as it can be. */
    static Optional<String> freestandingStdint(Toolchain toolchain) {
        boolean freestanding = "0".equals(toolchain.macros().get("__STDC_HOSTED__"))
                || toolchain.includesAfterBuiltins().isEmpty();
        if (!freestanding || toolchain.family() != Toolchain.Family.GCC || !toolchain.defines("__INT_FAST8_TYPE__")) {
            return Optional.empty();
        }
        StringBuilder before = new StringBuilder("#pragma once\n");
        StringBuilder after = new StringBuilder("#include_next <stdint.h>\n");
        for (int bits = 8; bits <= 64; bits *= 2) {
            for (String limit : List.of("INT_FAST" + bits, "UINT_FAST" + bits)) {
                String type = limit.toLowerCase(Locale.ROOT) + "_t";
                before.append(MacroLines.redefine(type, "__clang_" + type));
                after.append("#undef " + type + "\ntypedef __" + limit + "_TYPE__ " + type + ";\n")
                        .append(MacroLines.redefine(limit + "_MAX", "__" + limit + "_MAX__"));
            }
            after.append(MacroLines.redefine("INT_FAST" + bits + "_MIN", "(-INT_FAST" + bits + "_MAX - 1)"));
        }
        return Optional.of(before.append(after).toString());
    }

    /** Forces the sizes of floating types, which no flag of the build need show. */
    static List<String> floatingSizes(Toolchain toolchain) {
        List<String> flags = new ArrayList<>();
        int doubleBits = 8 * toolchain.sizeOf("DOUBLE");
        int longDoubleBits = 8 * toolchain.sizeOf("LONG_DOUBLE");
        if (doubleBits == 32 || doubleBits == 64) {
            flags.addAll(List.of("-Xclang", "-mdouble=" + doubleBits));
        }
        if (longDoubleBits == 64 || longDoubleBits == 128) {
            flags.addAll(List.of("-Xclang", "-mlong-double-" + longDoubleBits));
        }
        return flags;
    }
}
