package io.scanfarm.coordinator.database;

import io.scanfarm.common.command.Flag;
import java.util.List;
import java.util.Locale;

/** Tells from an entry that its project uses C++ modules, so that no other project's sources are read to find imports. */
final class ModuleSigns {
    /** CMake writes such a response file for each unit during the build. It only names module files, and we make our own. */
    static final String MODULE_MAP = ".modmap";

    static final List<String> SUFFIXES = List.of("cppm", "ccm", "cxxm", "c++m", "ixx", "mpp", "mxx");

    private ModuleSigns() {}

    static boolean occurIn(String file, List<String> words, FlagParser.Parsed parsed) {
        return SUFFIXES.contains(file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT))
                || parsed.language().equals("c++-module")
                || words.stream().anyMatch(word -> word.endsWith(MODULE_MAP))
                || parsed.flags().stream()
                        .map(Flag::name)
                        .anyMatch(name -> name.startsWith("-fmodule") || name.startsWith("-fprebuilt-module-path"));
    }
}
