package io.scanfarm.report.review;

import io.scanfarm.common.text.TextFiles;
import io.scanfarm.report.count.SourceLanguages;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the {@code codechecker_*} comments that stand directly above a line of one file. */
final class SourceComments {
    private static final String MARK = "codechecker_";
    private static final Pattern DECORATION = Pattern.compile("^\\s*(#+|-{2,}|//[/!]*|/\\*[*!]*|\\*(?!/))|\\*+/\\s*$");
    private static final Pattern COMMENT =
            Pattern.compile(MARK + "(suppress|false_positive|intentional|confirmed) ?\\[([^]]*)] ?(.*)");

    private final List<String> lines;

    private final boolean likeC;

    /** In a language whose line comments start with {@code #} or {@code --}, those count. */
    SourceComments(String file, byte[] content) {
        String text = TextFiles.decode(content);
        lines = text.contains(MARK) ? text.lines().toList() : List.of();
        likeC = lines.isEmpty()
                || SourceLanguages.byName(file)
                        .or(() -> SourceLanguages.byFirstLine(content))
                        .filter(language -> language.isComment("# a") || language.isComment("-- a"))
                        .isEmpty();
    }

    /**
     * The comments above a line, the nearest first.
     *
     * @param misspelt is given the number of each line that starts such a comment and gets it wrong
     */
    List<ReviewComment> above(int line, IntConsumer misspelt) {
        return placedAbove(line, misspelt).stream().map(Placed::comment).toList();
    }

    /** A comment, the line on which it starts, and the line that it is about. */
    record Placed(ReviewComment comment, int line, int subject) {}

    List<Placed> all() {
        Map<Integer, Placed> byLine = new TreeMap<>();
        // From the end, so that a comment's subject is the first line that is no comment.
        for (int line = lines.size(); line > 1; line--) {
            placedAbove(line, wrong -> {}).forEach(placed -> byLine.putIfAbsent(placed.line(), placed));
        }
        return List.copyOf(byLine.values());
    }

    private List<Placed> placedAbove(int line, IntConsumer misspelt) {
        if (line < 2 || line > lines.size()) {
            return List.of();
        }
        List<Placed> comments = new ArrayList<>();
        int end = line - 1;
        for (int index = end - 1, first = firstCommentLine(end); index >= first; index--) {
            String start = words(lines.subList(index, index + 1));
            if (start.startsWith(MARK) || COMMENT.matcher(start).find()) {
                List<String> own = lines.subList(index, end);
                Matcher comment = COMMENT.matcher(words(own));
                if (comment.matches()) {
                    comments.add(new Placed(
                            new ReviewComment(
                                    Stream.of(comment.group(2).split("[, ]+"))
                                            .filter(name -> !name.isEmpty())
                                            .toList(),
                                    ReviewStatus.parse(comment.group(1)).orElseThrow(),
                                    comment.group(3),
                                    String.join("\n ", own) + "\n"),
                            index + 1,
                            line));
                } else {
                    misspelt.accept(index + 1);
                }
                end = index;
            }
        }
        return comments;
    }

    /** The index at which the run of lines that hold only comments, and end before {@code end}, begins. */
    private int firstCommentLine(int end) {
        int first = end;
        while (first > 0) {
            int start = first - 1;
            if (lines.get(start).strip().matches(likeC ? "//.*" : "(//|#|--).*")) {
                first = start;
                continue;
            }
            if (!lines.get(start).strip().endsWith("*/")) {
                break;
            }
            while (start > 0 && !lines.get(start).contains("/*")) {
                start--;
            }
            if (!lines.get(start).strip().startsWith("/*")) {
                break;
            }
            first = start;
        }
        return first;
    }

    private static String words(List<String> commentLines) {
        return commentLines.stream()
                .map(line -> DECORATION.matcher(line).replaceAll(""))
                .collect(Collectors.joining(" "))
                .replaceAll("[\\s\\h]+", " ")
                .strip();
    }
}
