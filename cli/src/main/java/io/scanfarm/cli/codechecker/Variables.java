package io.scanfarm.cli.codechecker;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.common.command.CompilerLaunchers;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SearchPath;
import io.scanfarm.worker.sandbox.HostSandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns CodeChecker's variables that choose analyzers into scanfarm's. */
final class Variables {
    private static final Map<String, String> PROGRAMS =
            Map.of("clangsa", "clang", "clang-tidy", "clang-tidy", "cppcheck", "cppcheck", "gcc", "gcc");

    private Variables() {}

    static Environment translate(Environment environment) {
        if (!takesFromPath(environment)
                && environment.variable("CC_ANALYZER_BIN").isEmpty()) {
            return environment;
        }
        Map<String, String> chosen = new HashMap<>();
        if (takesFromPath(environment)) {
            SearchPath path = SearchPath.of(environment.variables());
            PROGRAMS.values()
                    .forEach(name -> path.findAll(name)
                            .filter(program -> !CompilerLaunchers.isLinkToOne(program))
                            .findFirst()
                            .ifPresent(program -> chosen.put(HostSandbox.variableFor(name), program.toString())));
        }
        for (String item : environment.variable("CC_ANALYZER_BIN").orElse("").split(";")) {
            String[] parts = item.strip().split("\\s*:\\s*", 2);
            if (item.isBlank() || parts[0].equals("infer")) {
                continue;
            }
            String name = PROGRAMS.get(parts[0]);
            if (name == null || parts.length < 2) {
                throw new InputException("CC_ANALYZER_BIN has '" + item
                        + "'. Write it as clangsa:/path/to/clang;cppcheck:/path/to/cppcheck.");
            }
            // CodeChecker takes g++, which would compile C as C++.
            chosen.put(
                    HostSandbox.variableFor(name),
                    name.equals("gcc") ? parts[1].replaceFirst("g\\+\\+([^/]*)$", "gcc$1") : parts[1]);
        }
        chosen.putAll(environment.variables());
        return new Environment(
                chosen, environment.directory(), environment.console(), environment.commandLine(), environment.start());
    }

    /** The libraries of more checkers for Clang's analyzer. */
    static List<Path> plugins(Environment environment) throws IOException {
        Optional<Path> folder = environment.variable("CC_CLANGSA_PLUGIN_DIR").map(environment.directory()::resolve);
        if (folder.isEmpty()) {
            return List.of();
        }
        if (!Files.isDirectory(folder.get())) {
            throw new InputException("CC_CLANGSA_PLUGIN_DIR names " + folder.get() + ", which is not a folder.");
        }
        return Folders.list(folder.get()).stream()
                .filter(file -> file.toString().endsWith(".so"))
                .sorted()
                .toList();
    }

    private static boolean takesFromPath(Environment environment) {
        return environment.variable("CC_ANALYZERS_FROM_PATH").orElse("").matches("(?i)yes|1");
    }
}
