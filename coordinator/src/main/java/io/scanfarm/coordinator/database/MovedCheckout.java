package io.scanfarm.coordinator.database;

import io.scanfarm.common.files.FileView;
import io.scanfarm.common.text.ShellWords;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A checkout that was at another path when its database was written, as after a build in a container. */
public record MovedCheckout(String from, String to) {
    private static final int SOURCES_TRIED = 200;

    /** What may stand before a path within a word: nothing, an option such as {@code -I}, or punctuation. */
    private static final Pattern BEFORE_PATH = Pattern.compile("(?s)(.*[\\s\"'`=,:@])?(-[a-zA-Z-]+)?");

    /**
     * The move that makes most of the missing sources exist, in the database's folder or in one above it. Of
     * equally good ones, the nearest folder wins.
     */
    static Optional<MovedCheckout> find(List<Path> missing, Path database, FileView files) {
        int step = Math.max(1, missing.size() / SOURCES_TRIED);
        List<Path> sample = IntStream.iterate(0, i -> i < missing.size(), i -> i + step)
                .mapToObj(missing::get)
                .toList();
        Map<MovedCheckout, Integer> votes = new LinkedHashMap<>();
        for (Path to = files.canonical(database.toAbsolutePath().resolveSibling("."));
                to != null && !SourceRoots.isTooBroad(to);
                to = to.getParent()) {
            for (Path source : sample) {
                for (Path from = source.getParent();
                        from != null && from.getParent() != null;
                        from = from.getParent()) {
                    // A missing folder within this one was deleted or never built. It has not moved.
                    if (!from.startsWith(to) && files.isFile(to.resolve(from.relativize(source)))) {
                        votes.merge(new MovedCheckout(from.toString(), to.toString()), 1, Integer::sum);
                    }
                }
            }
        }
        return votes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .filter(best -> 2 * best.getValue() >= sample.size())
                .map(Map.Entry::getKey);
    }

    DatabaseFile.Entry apply(DatabaseFile.Entry entry) {
        return new DatabaseFile.Entry(
                entry.index(),
                entry.line(),
                apply(entry.directory()),
                apply(entry.file()),
                applyToCommand(entry.command()),
                entry.arguments().stream().map(this::apply).toList(),
                apply(entry.output()));
    }

    /** A path or an argument, with each path in it that starts at the old place moved. */
    String apply(String word) {
        StringBuilder moved = new StringBuilder();
        int copied = 0;
        for (int at = word.indexOf(from); at >= 0; at = word.indexOf(from, at + from.length())) {
            int end = at + from.length();
            if ((end == word.length() || "/\"'=,:".indexOf(word.charAt(end)) >= 0)
                    && BEFORE_PATH.matcher(word).region(0, at).matches()) {
                moved.append(word, copied, at).append(to);
                copied = end;
            }
        }
        return copied == 0 ? word : moved.append(word, copied, word.length()).toString();
    }

    /** The new path may need quotes where the old one did not, so the line is split first. */
    private String applyToCommand(String command) {
        return ShellWords.split(Substitutions.quoteOthers(command)).stream()
                .map(word -> isShellSyntax(word) ? apply(word) : ShellWords.quote(apply(word)))
                .collect(Collectors.joining(" "));
    }

    private static boolean isShellSyntax(String word) {
        return word.startsWith("`") || word.matches("&&|\\|\\|?|;|[12&]?>>?");
    }
}
