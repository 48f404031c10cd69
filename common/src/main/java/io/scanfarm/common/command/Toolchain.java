package io.scanfarm.common.command;

import io.scanfarm.common.checker.Platform;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a compiler said of itself for one language and one set of target flags.
 *
 * @param compiler the program that answered, absolute
 * @param standard the language standard in force, such as {@code gnu17}
 * @param includes its implicit include folders, in search order
 * @param builtinIncludes those among them that hold its built-in headers ({@code stddef.h}, intrinsics)
 * @param libraryHeaders files in those folders that belong to its libraries ({@code omp.h}), so no analyzer has them
 * @param impliedFlags target flags that it adds by itself: its defaults, and what {@code -march=native} means
 * @param image the queue of the image that it is in, with its headers; absent if it is on the submitter's machine
 */
public record Toolchain(
        String compiler,
        Family family,
        int majorVersion,
        String triple,
        Language language,
        String standard,
        List<String> includes,
        List<String> builtinIncludes,
        List<String> libraryHeaders,
        List<Flag> impliedFlags,
        SortedMap<String, String> macros,
        @Nullable String image) {

    /**
     * Stands for an image in a scan of the first format.
     *
     * @deprecated such a job has a {@code JobSpec.InImage}
     */
    @Deprecated
    public static Toolchain unaskedIn(Platform image, CompileCommand command) {
        return new Toolchain(
                command.compiler(),
                Family.GCC,
                0,
                image.target(),
                command.language(),
                "",
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                new TreeMap<>(),
                image.queue());
    }

    /**
     * The same toolchain, whose jobs must run in an image.
     *
     * @deprecated use {@link #inImage}
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Toolchain in(Platform place) {
        return inImage(place.queue());
    }

    /** The same toolchain, whose jobs must run in the image with this queue. */
    public Toolchain inImage(String queue) {
        return new Toolchain(
                compiler,
                family,
                majorVersion,
                triple,
                language,
                standard,
                includes,
                builtinIncludes,
                libraryHeaders,
                impliedFlags,
                macros,
                queue);
    }

    /** Whose flags a compiler speaks. */
    public enum Family {
        GCC,
        CLANG
    }

    /** The implicit folders that are searched before the built-in ones: the C++ library's, as a rule. */
    public List<String> includesBeforeBuiltins() {
        return includes.stream()
                .takeWhile(folder -> !builtinIncludes.contains(folder))
                .toList();
    }

    /** The implicit folders that are searched after the built-in ones: the C library's, as a rule. */
    public List<String> includesAfterBuiltins() {
        return includes.stream()
                .skip(includesBeforeBuiltins().size())
                .filter(folder -> !builtinIncludes.contains(folder))
                .toList();
    }

    public Toolchain withBuiltinIncludes(List<String> folders) {
        return new Toolchain(
                compiler,
                family,
                majorVersion,
                triple,
                language,
                standard,
                includes,
                folders,
                libraryHeaders,
                impliedFlags,
                macros,
                image);
    }

    /** The same toolchain with every path renamed. */
    public Toolchain withPaths(UnaryOperator<String> rename) {
        UnaryOperator<List<String>> all = paths -> paths.stream().map(rename).toList();
        return new Toolchain(
                rename.apply(compiler),
                family,
                majorVersion,
                triple,
                language,
                standard,
                all.apply(includes),
                all.apply(builtinIncludes),
                all.apply(libraryHeaders),
                impliedFlags,
                macros,
                image);
    }

    public boolean defines(String macro) {
        return macros.containsKey(macro);
    }

    /** The size in bytes of a type as the macros spell it, such as {@code LONG_DOUBLE}; 0 if unknown. */
    public int sizeOf(String type) {
        String size = macros.getOrDefault("__SIZEOF_" + type + "__", "");
        return size.matches("\\d{1,2}") ? Integer.parseInt(size) : 0;
    }

    public boolean hasUnsignedChar() {
        return defines("__CHAR_UNSIGNED__");
    }

    public boolean hasShortEnums() {
        return "1".equals(macros.get("__ARM_SIZEOF_MINIMAL_ENUM"));
    }

    public boolean isBigEndian() {
        return "__ORDER_BIG_ENDIAN__".equals(macros.get("__BYTE_ORDER__"));
    }

    public String target() {
        return target(triple);
    }

    /** A triple as Debian spells it, without a vendor that says nothing. */
    public static String target(String triple) {
        return triple.replaceFirst("-(pc|unknown|redhat|suse|alpine)-(?=linux|none)", "-")
                .replaceFirst("-linux$", "-linux-gnu");
    }
}
