package io.scanfarm.worker.analyzer;

import io.scanfarm.common.Internal;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Step;
import io.scanfarm.report.source.SourceLines;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells the code that Bison, Berkeley Yacc and Flex write from the grammar's own actions, by the {@code #line} directives between them.
 * The first is right because of what its tables hold, which no analyzer follows, and no user can mend it.
 */
@Internal
public final class Skeletons {
    public static final String REASON = "it is in the code that Yacc, Bison or Flex writes around a grammar's actions";

    /** A scanner's own prologue can stand before the heading. */
    private static final int HEADING_LINES = 100;

    private static final Pattern HEADING =
            Pattern.compile("/\\* A (Bison parser, made|lexical scanner generated) by |#define YYBYACC 1");
    private static final Pattern DIRECTIVE = Pattern.compile("#line \\d+ \"(.*?)\"");
    private static final Pattern OUTPUT = Pattern.compile(".*\\.(c|cc|cpp|cxx)|<stdout>");

    private final SourceLines lines;
    private final Map<String, Boolean> generated = new HashMap<>();

    public Skeletons(SourceLines lines) {
        this.lines = lines;
    }

    /** For a finding whose path starts with its cause, as those of scanfarm's own analyzer do. */
    public boolean holdCauseOf(Finding finding) {
        return hold(finding.steps().stream().map(Step::location).findFirst().orElse(finding.location()));
    }

    /** Without directives, all of a file is taken for the grammar's. */
    public boolean hold(Location place) {
        return generated.computeIfAbsent(place.file(), this::isGenerated)
                && lastDirective(place)
                        .filter(named -> OUTPUT.matcher(named).matches())
                        .isPresent();
    }

    private boolean isGenerated(String file) {
        return textOf(file, IntStream.rangeClosed(1, HEADING_LINES))
                .anyMatch(line -> HEADING.matcher(line).lookingAt());
    }

    private Optional<String> lastDirective(Location place) {
        return textOf(place.file(), IntStream.iterate(place.line(), line -> line > 0, line -> line - 1))
                .map(DIRECTIVE::matcher)
                .filter(Matcher::lookingAt)
                .map(directive -> directive.group(1))
                .findFirst();
    }

    private Stream<String> textOf(String file, IntStream numbers) {
        return numbers.mapToObj(line -> lines.forDisplay(new Location(file, line, 1)))
                .flatMap(Optional::stream);
    }
}
