package io.scanfarm.report.directory;

import io.scanfarm.common.command.Toolchain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A compiler's entry for one language in {@code compiler_info.json}. */
record CompilerInfo(List<String> compilerIncludes, String compilerStandard, String target) {
    static final String NAME = "compiler_info.json";

    /** By compiler and language; of several sets of target flags, the first. */
    static Map<String, Map<String, CompilerInfo>> of(List<Toolchain> toolchains) {
        Map<String, Map<String, CompilerInfo>> compilers = new TreeMap<>();
        for (Toolchain toolchain : toolchains) {
            List<String> includes = new ArrayList<>(toolchain.includes());
            includes.removeAll(toolchain.builtinIncludes());
            compilers
                    .computeIfAbsent(toolchain.compiler(), unused -> new TreeMap<>())
                    .putIfAbsent(
                            toolchain.language().compilerName(),
                            new CompilerInfo(includes, "-std=" + toolchain.standard(), toolchain.triple()));
        }
        return compilers;
    }
}
