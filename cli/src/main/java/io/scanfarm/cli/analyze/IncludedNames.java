package io.scanfarm.cli.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.files.Folders;
import io.scanfarm.report.source.SourceLines;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Follows the includes that the compiler did not take. An analyzer has its own macros and may take them, as under
 * {@code #ifdef __clang__}, and {@code __has_include} looks at files that nothing reads. Only names are compared.
 */
final class IncludedNames {
    private static final Pattern DIRECTIVE =
            Pattern.compile("#[ \\t]*+(?:include|import|embed|define|if|elif)[^\\n]*+");
    private static final Pattern NAME = Pattern.compile("[\"<]([^\"<>\\n]++)[\">]");

    private final Map<String, List<Path>> projectFiles;
    private final Map<Path, Set<String>> mentions = new ConcurrentHashMap<>();

    IncludedNames(Collection<Path> projectFiles) {
        this.projectFiles = projectFiles.stream().collect(Collectors.groupingBy(file -> Folders.name(file.toString())));
    }

    /** Whether the inputs, or project files that they name and that were not read, name one of {@code wanted}. */
    boolean mayReadInstead(List<Path> inputs, Set<String> wanted) {
        Set<Path> visited = new HashSet<>(inputs);
        Set<String> readNames =
                inputs.stream().map(file -> Folders.name(file.toString())).collect(Collectors.toSet());
        Set<String> followed = new HashSet<>();
        Deque<Path> pending = new ArrayDeque<>(inputs);
        while (!pending.isEmpty()) {
            for (String mention : mentions.computeIfAbsent(pending.pop(), IncludedNames::mentionedIn)) {
                String name = Folders.name(mention);
                if (!followed.add(mention)
                        || (readNames.contains(name)
                                && inputs.stream()
                                        .anyMatch(input -> input.toString().endsWith("/" + mention)))) {
                    continue;
                }
                if (wanted.contains(name)) {
                    return true;
                }
                projectFiles.getOrDefault(name, List.of()).stream()
                        .filter(visited::add)
                        .forEach(pending::add);
            }
        }
        return false;
    }

    private static Set<String> mentionedIn(Path file) {
        String text = new String(SourceLines.readFile(file.toString()).orElse(new byte[0]), UTF_8)
                .replace("\\\r\n", "")
                .replace("\\\n", "");
        return DIRECTIVE
                .matcher(text)
                .results()
                .flatMap(line -> NAME.matcher(line.group()).results())
                .map(name -> name.group(1))
                .collect(Collectors.toSet());
    }
}
