package io.scanfarm.cli.detection;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A place between two statements of a function. Lines count from 1.
 *
 * @param line the one that it follows
 * @param declarationsLine the line after which declarations can be added; 0 for the start of the file
 * @param functionLine where the function's head starts, or a little before
 */
record Site(int line, int declarationsLine, int functionLine) {
    private static final Pattern TOKEN = Pattern.compile(
            "//[^\\n]*+|/\\*(?s:.*?)\\*/|#(?:[^\\n\\\\]++|\\\\(?s:\\r?.))*+|\"(?:[^\"\\\\\\n]++|\\\\(?s:.))*+\"|'(?:[^'\\\\\\n]++|\\\\.)*+'|\\w++|\\n|\\S");

    /** The ends of those lines that end a statement or open a block. Some are wrong, and the compiler sorts them out. */
    static List<Site> allIn(String source) {
        List<Site> sites = new ArrayList<>();
        // For each open bracket, whether it holds statements.
        Deque<Boolean> open = new ArrayDeque<>();
        int line = 1;
        int conditionals = 0;
        int declarationsLine = 0;
        int functionLine = 1;
        String last = "";
        for (String token :
                TOKEN.matcher(source).results().map(MatchResult::group).toList()) {
            boolean amongStatements = Boolean.TRUE.equals(open.peek());
            if (token.equals("\n") && amongStatements && last.matches("[;{]")) {
                sites.add(new Site(line, declarationsLine, functionLine));
                last = "\n";
            } else if (token.startsWith("#")) {
                conditionals += token.matches("(?s)#\\s*if.*") ? 1 : token.matches("(?s)#\\s*endif.*") ? -1 : 0;
                boolean endsIncludes = token.matches("#\\s*(include|endif)(?!.*/\\*(?!.*\\*/)).*\\r?");
                declarationsLine = endsIncludes && conditionals == 0 && open.isEmpty() ? line : declarationsLine;
            } else if (!token.equals("\n") && !token.startsWith("//") && !token.startsWith("/*")) {
                if (token.equals("(") || token.equals("{")) {
                    open.push(token.equals("{")
                            && (last.matches("\\)|const|noexcept|override")
                                    || (amongStatements && last.matches("else|do|try|[;{}:\n]"))));
                } else if (token.equals(")") || token.equals("}")) {
                    open.poll();
                }
                functionLine = token.matches("[;}]") && !open.contains(true) ? line + 1 : functionLine;
                last = token;
            }
            line += (int) token.chars().filter(c -> c == '\n').count();
        }
        return sites;
    }
}
