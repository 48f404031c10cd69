package io.scanfarm.common.probe;

import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.process.Processes;
import io.scanfarm.common.text.ShellWords;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads what {@code cc -E -dM -v} prints: the macros on standard output, and the rest on standard error. */
public final class ProbeOutput {
    private static final List<String> LIBRARY_HEADERS = List.of(
            "ISO_Fortran_binding.h",
            "backtrace-supported.h",
            "backtrace.h",
            "gcov.h",
            "omp.h",
            "openacc.h",
            "quadmath.h",
            "quadmath_weak.h",
            "stdfix.h",
            "stdint-gcc.h");
    private static final Pattern TARGET = Pattern.compile("(?m)^Target: (\\S+)");
    private static final Pattern FRONT_END = Pattern.compile("(?m)^ .*(/cc1(plus)?\"? | -cc1 ).*");
    private static final Pattern SEARCH_LIST =
            Pattern.compile("(?s)#include <\\.\\.\\.> search starts here:\n(.*?)End of search list");
    private static final Pattern BUILTIN_FOLDER =
            Pattern.compile(".*/(gcc|gcc-cross|gcc-lib|clang)/(.*/)?\\d[^/]*/include(-fixed)?");
    /** The options that choose the machine, or the size, sign and layout of types. */
    private static final Pattern SHAPES_TYPES = Pattern.compile(
            "-m(?!libarch|tune|isa-spec|tls-dialect).*|-f(no-)?(short-(enums|wchar)|(un)?signed-(char|bitfields)|pack-struct.*|ms-extensions|wrapv)");

    private static final NavigableMap<Long, String> C_STANDARDS =
            new TreeMap<>(Map.of(0L, "89", 199901L, "99", 201112L, "11", 201710L, "17", 201711L, "2x"));
    private static final NavigableMap<Long, String> CXX_STANDARDS = new TreeMap<>(Map.of(
            0L, "++98", 201103L, "++11", 201402L, "++14", 201703L, "++17", 201704L, "++20", 202003L, "++2b", 202303L,
            "++26"));

    private ProbeOutput() {}

    /** The arguments that make a compiler print it, after the unit's flags. */
    public static List<String> arguments(Language language) {
        return List.of("-x", language.compilerName(), "-E", "-dM", "-v", "/dev/null");
    }

    /** Nothing if the compiler speaks neither GCC's language nor Clang's. */
    public static Optional<Toolchain> parse(
            String compiler,
            Language language,
            List<Flag> given,
            Path directory,
            Processes.Output output,
            CompilerHost host) {
        SortedMap<String, String> macros = new TreeMap<>();
        output.stdout().lines().filter(line -> line.startsWith("#define ")).forEach(line -> {
            String[] parts = line.split(" ", 3);
            macros.put(parts[1], parts.length > 2 ? parts[2] : "");
        });
        Matcher target = TARGET.matcher(output.stderr());
        boolean clang = macros.containsKey("__clang_major__");
        String major = macros.get(clang ? "__clang_major__" : "__GNUC__");
        if (!target.find() || major == null) {
            return Optional.empty();
        }
        Matcher list = SEARCH_LIST.matcher(output.stderr());
        List<String> includes = (list.find() ? list.group(1).lines() : Stream.<String>empty())
                .filter(line -> line.startsWith(" ") && !line.endsWith("(framework directory)"))
                .map(line -> host.canonical(directory.resolve(line.strip()).toString()))
                .distinct()
                .toList();
        List<String> builtins =
                includes.stream().filter(ProbeOutput::isBuiltinFolder).toList();
        List<String> libraryHeaders = builtins.stream()
                .limit(1)
                .flatMap(folder -> LIBRARY_HEADERS.stream().map(name -> folder + "/" + name))
                .filter(host::exists)
                .toList();
        List<String> frontEnd = FRONT_END
                .matcher(output.stderr())
                .results()
                .findFirst()
                .map(line -> ShellWords.split(line.group()))
                .orElse(List.of());
        return Optional.of(new Toolchain(
                compiler,
                clang ? Toolchain.Family.CLANG : Toolchain.Family.GCC,
                Integer.parseInt(major),
                target.group(1),
                language,
                standard(language, macros),
                includes,
                builtins,
                libraryHeaders,
                clang ? impliedByClang(frontEnd, given) : impliedByGcc(frontEnd, given),
                macros,
                null));
    }

    /** Whether a folder holds a compiler's built-in headers. */
    public static boolean isBuiltinFolder(String folder) {
        return BUILTIN_FOLDER.matcher(folder).matches();
    }

    private static String standard(Language language, Map<String, String> macros) {
        long version =
                Long.parseLong(macros.getOrDefault(language == Language.C ? "__STDC_VERSION__" : "__cplusplus", "0")
                        .replace("L", ""));
        return (macros.containsKey("__STRICT_ANSI__") ? "c" : "gnu")
                + (language == Language.C ? C_STANDARDS : CXX_STANDARDS)
                        .floorEntry(version)
                        .getValue();
    }

    /** What the driver, its specs or a wrapper script passed to the compiler proper. */
    private static List<Flag> impliedByGcc(List<String> frontEnd, List<Flag> given) {
        boolean cpuChosen = given.stream()
                .anyMatch(
                        flag -> flag.name().startsWith("-mcpu=") && !flag.name().endsWith("=native"));
        List<Flag> implied = new ArrayList<>();
        for (int i = 1; i < frontEnd.size(); i++) {
            String word = frontEnd.get(i);
            if (word.startsWith("-D") || word.startsWith("-U")) {
                implied.add(new Flag(
                        word.substring(0, 2),
                        word.length() > 2 || i + 1 == frontEnd.size() ? word.substring(2) : frontEnd.get(i + 1)));
            } else if (SHAPES_TYPES.matcher(word).matches() && !(cpuChosen && word.startsWith("-march="))) {
                implied.add(Flag.of(word));
            }
        }
        implied.removeAll(given);
        return implied;
    }

    private static List<Flag> impliedByClang(List<String> frontEnd, List<Flag> given) {
        List<Flag> implied = new ArrayList<>();
        boolean isNative = given.stream().anyMatch(flag -> flag.name().matches("-m(arch|cpu)=native"));
        for (int i = 0; i + 1 < frontEnd.size(); i++) {
            String word = frontEnd.get(i);
            if (word.equals("-D")) {
                implied.add(new Flag(word, frontEnd.get(i + 1)));
            } else if (word.startsWith("-f") && SHAPES_TYPES.matcher(word).matches()) {
                implied.add(Flag.of(word));
            } else if (isNative && (word.equals("-target-cpu") || word.equals("-target-feature"))) {
                // One word each, so that an analyzer that rejects one drops it whole.
                String value = frontEnd.get(i + 1);
                implied.add(Flag.of(
                        word.equals("-target-cpu")
                                ? (frontEnd.toString().contains("x86") ? "-march=" : "-mcpu=") + value
                                : (value.startsWith("+") ? "-m" : "-mno-") + value.substring(1)));
            }
        }
        return implied;
    }
}
