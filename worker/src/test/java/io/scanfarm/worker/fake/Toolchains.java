package io.scanfarm.worker.fake;

import io.scanfarm.common.command.Language;
import io.scanfarm.common.command.Toolchain;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What some real compilers say of themselves, cut down to what scanfarm looks at. */
public final class Toolchains {
    private static final String ILP32 =
            "__SIZEOF_INT__=4;__SIZEOF_LONG__=4;__SIZEOF_POINTER__=4;__SIZEOF_DOUBLE__=8;__SIZEOF_LONG_DOUBLE__=8;";

    public static final Toolchain HOST =
            gcc("x86_64-linux-gnu", 12, ILP32 + "__SIZEOF_LONG__=8;__SIZEOF_POINTER__=8;__SIZEOF_LONG_DOUBLE__=16");
    public static final Toolchain CORTEX = gcc(
            "arm-none-eabi",
            12,
            ILP32
                    + "__CHAR_UNSIGNED__=1;__ARM_SIZEOF_MINIMAL_ENUM=1;__INT32_TYPE__=long int;__UINT_FAST8_TYPE__=unsigned int");
    public static final Toolchain AVR = gcc(
            "avr",
            5,
            "__SIZEOF_INT__=2;__SIZEOF_LONG__=4;__SIZEOF_POINTER__=2;__SIZEOF_DOUBLE__=4;__SIZEOF_LONG_DOUBLE__=4;__MEMX=1;__INT24_MAX__=8388607L");
    public static final Toolchain OPENRISC = gcc("or1k-elf", 12, ILP32 + "__BYTE_ORDER__=__ORDER_BIG_ENDIAN__");

    private Toolchains() {}

    private static Toolchain gcc(String triple, int version, String macros) {
        SortedMap<String, String> defined = new TreeMap<>(Map.of("__SIZEOF_SHORT__", "2", "__SIZEOF_LONG_LONG__", "8"));
        Stream.of(macros.split(";")).forEach(macro -> defined.put(macro.split("=")[0], macro.split("=")[1]));
        String builtins = "/gcc/" + triple + "/include";
        return new Toolchain(
                "/bin/" + triple + "-gcc",
                Toolchain.Family.GCC,
                version,
                triple,
                Language.C,
                "gnu17",
                List.of(builtins, "/libc/include"),
                List.of(builtins),
                List.of(),
                List.of(),
                defined,
                null);
    }
}
