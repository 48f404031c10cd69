package io.scanfarm.coordinator.database;

import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.files.Folders;
import java.util.List;
import java.util.Locale;

/** What an entry compiles, decided as a compiler driver decides it. */
sealed interface SourceKind {
    /** A translation unit. */
    record Code(Language language) implements SourceKind {}

    /** Something that no analyzer reads. */
    record Other(Skipped reason) implements SourceKind {}

    static SourceKind of(String compiler, FlagParser.Parsed arguments, String file) {
        List<Flag> flags = arguments.flags();
        if (flags.contains(new Flag("-Xclang", "-emit-pch"))) {
            return new Other(Skipped.PRECOMPILED_HEADER);
        }
        if (flags.contains(Flag.of("-cc1"))) {
            // The driver's own child, which a recording tool saw beside the driver.
            return new Other(Skipped.DUPLICATE);
        }
        String name = Folders.name(file);
        String extension = name.substring(name.lastIndexOf('.') + 1);
        boolean cxxDriver = Folders.name(compiler).contains("++") || flags.contains(Flag.of("--driver-mode=g++"));
        Language driver = cxxDriver ? Language.CXX : Language.C;
        boolean namedLikeHeader = extension.matches("(?i)h|hh|hpp|hxx|h\\+\\+");
        if (namedLikeHeader && arguments.namesOtherSource()) {
            // Tools for editors repeat a source's command for each header that it includes.
            return new Other(Skipped.DUPLICATE);
        }
        if (!arguments.language().isEmpty()) {
            return ofLanguage(arguments.language(), arguments, namedLikeHeader);
        }
        if (namedLikeHeader) {
            return ofHeader(extension.equals("h") ? driver : Language.CXX, arguments);
        }
        if (ModuleSigns.SUFFIXES.contains(extension.toLowerCase(Locale.ROOT))) {
            return new Code(Language.CXX);
        }
        return switch (extension.equals("C") ? "cpp" : extension.toLowerCase(Locale.ROOT)) {
            case "c", "i" -> new Code(driver);
            case "cc", "cp", "cpp", "cxx", "c++", "ii" -> new Code(Language.CXX);
            case "s", "sx", "asm", "nasm" -> new Other(Skipped.ASSEMBLER);

            case "o", "obj", "lo", "a", "la", "so", "lib", "ld", "lds", "elf" -> new Other(Skipped.LINK);
            default -> new Other(name.contains(".so.") || !name.contains(".") ? Skipped.LINK : Skipped.OTHER_LANGUAGE);
        };
    }

    private static SourceKind ofLanguage(String language, FlagParser.Parsed arguments, boolean namedLikeHeader) {
        return switch (language) {
            case "c", "cpp-output" -> new Code(Language.C);
            case "c++", "c++-cpp-output", "c++-module" -> new Code(Language.CXX);
            case "assembler", "assembler-with-cpp" -> new Other(Skipped.ASSEMBLER);
            case "c-header", "c++-header" ->
                namedLikeHeader
                        ? ofHeader(language.equals("c-header") ? Language.C : Language.CXX, arguments)
                        : new Other(Skipped.PRECOMPILED_HEADER);
            default -> new Other(language.endsWith("-header") ? Skipped.PRECOMPILED_HEADER : Skipped.OTHER_LANGUAGE);
        };
    }

    /** A header is a unit of its own, as in a header-only library, unless the build precompiles it. */
    private static SourceKind ofHeader(Language language, FlagParser.Parsed arguments) {
        return PrecompiledHeaders.isOutput(arguments.output())
                ? new Other(Skipped.PRECOMPILED_HEADER)
                : new Code(language);
    }
}
