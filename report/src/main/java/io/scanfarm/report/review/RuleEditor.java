package io.scanfarm.report.review;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.error.InputException;
import io.scanfarm.report.source.SourceFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Changes rules in a review-status file and leaves every other line as it is, comments too. New rules stand before
 * the broad ones, since the first match wins, and in the order of their files, so that branches seldom conflict.
 */
public final class RuleEditor {
    private final List<String> lines;
    private final RuleFile file;
    /** By the filters of the rules that are still to be written. */
    private final NavigableMap<String, ReviewRule> pending = new TreeMap<>();

    private final Set<String> replaced = new HashSet<>();
    private final List<ReviewRule> expected = new ArrayList<>();
    private final StringBuilder edited = new StringBuilder();
    private final String indent;
    private int nextLine;

    private RuleEditor(String text, String name, Collection<ReviewRule> changes) {
        lines = text.lines().collect(Collectors.toCollection(ArrayList::new));
        file = RuleFile.parse(text, name);
        indent = file.placed().isEmpty()
                ? "  "
                : lines.get(firstLine(file.placed().get(0))).replaceFirst("\\S.*", "");
        for (ReviewRule change : changes) {
            replaced.add(change.filters());
            if (change.status() != ReviewStatus.UNREVIEWED) {
                pending.put(change.filters(), change);
            }
        }
    }

    /** Adds or replaces rules, creating the file if need be. The status {@code unreviewed} removes a rule. */
    public static void apply(Path path, Collection<ReviewRule> changes) throws IOException {
        if (CodePages.isGuessed(path)) {
            throw new InputException(
                    path + " is not UTF-8, so an edit could garble its reasons. Save it as UTF-8, and repeat.");
        }
        boolean exists = Files.exists(path);
        String text = edit(exists ? RuleFile.text(path) : RuleFile.EMPTY, path.toString(), changes);
        boolean fromWindows = exists && new String(Files.readAllBytes(path), ISO_8859_1).contains("\r\n");
        SourceFiles.replace(path, (fromWindows ? text.replace("\n", "\r\n") : text).getBytes(UTF_8));
    }

    static String edit(String text, String name, Collection<ReviewRule> changes) {
        RuleEditor editor = new RuleEditor(text, name, changes);
        String result = editor.edit();
        if (!editor.readsBack(result, name)) {
            throw new InputException(
                    name
                            + " is laid out in a way that scanfarm cannot edit, and was left as it is. Start each rule on a line of its own with '- filters:', without anchors.");
        }
        return result;
    }

    private String edit() {
        boolean endsEmpty =
                pending.isEmpty() && file.rules().stream().allMatch(rule -> replaced.contains(rule.filters()));
        if (file.placed().isEmpty() != endsEmpty) {
            lines.set(
                    file.rulesLine(),
                    lines.get(file.rulesLine()).replaceFirst(":(\\s*\\[\\s*])?", endsEmpty ? ": []" : ":"));
        }
        copyUpTo(file.rulesLine() + 1);
        for (RuleFile.Placed placed : file.placed()) {
            ReviewRule rule = placed.rule();
            write(rule.isForOneFinding() ? pending.headMap(rule.filters(), false) : pending);
            if (replaced.contains(rule.filters())) {
                copyUpTo(firstLine(placed));
                nextLine = placed.end();
                write(pending.headMap(rule.filters(), true));
            } else {
                copyUpTo(placed.end());
                expected.add(rule);
            }
        }
        write(pending);
        copyUpTo(lines.size());
        return edited.toString();
    }

    private boolean readsBack(String text, String name) {
        try {
            return RuleFile.parse(text, name).rules().equals(expected);
        } catch (InputException e) {
            return false;
        }
    }

    /** The dash may stand alone on the line above. */
    private int firstLine(RuleFile.Placed placed) {
        return placed.start() > 0 && lines.get(placed.start() - 1).strip().equals("-")
                ? placed.start() - 1
                : placed.start();
    }

    private void copyUpTo(int end) {
        while (nextLine < Math.min(end, lines.size())) {
            edited.append(lines.get(nextLine++)).append('\n');
        }
    }

    private void write(Map<String, ReviewRule> rules) {
        for (ReviewRule rule : rules.values()) {
            Stream.of(
                            "- filters:",
                            "    filepath: " + quote(rule.filePattern()),
                            "    checker_name: " + quote(rule.checker()),
                            "    report_hash: " + quote(rule.hashPrefix()),
                            "  actions:",
                            "    review_status: " + rule.status(),
                            "    reason: " + quote(rule.reason()))
                    .forEach(line -> edited.append(indent).append(line).append('\n'));
            expected.add(rule);
        }
        rules.clear();
    }

    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (c == '"' || c == '\\') {
                quoted.append('\\').append((char) c);
            } else if (c == '\n') {
                quoted.append("\\n");
            } else if (Character.isISOControl(c)
                    || c == 0x2028
                    || c == 0x2029
                    || c == 0xfeff
                    || c == 0xfffe
                    || c == 0xffff) {
                quoted.append("\\u").append(HexFormat.of().toHexDigits((char) c));
            } else {
                quoted.appendCodePoint(c);
            }
        });
        return quoted.append('"').toString();
    }
}
