package io.scanfarm.worker.tidy;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Step;
import io.scanfarm.report.label.CheckerLabels;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what clang-tidy prints. Only this has everything: its YAML lacks macro notes and alias names. */
final class TidyOutput {
    private static final Pattern HEADER = Pattern.compile(
            "(?! *\\d* \\|)(?:(\\S.*?):(\\d{1,9}):(\\d{1,9}): )?(warning|error|note|remark): (.*)", Pattern.DOTALL);
    private static final Pattern CHECKS = Pattern.compile("(.*) \\[([\\w.,#+=-]+)]", Pattern.DOTALL);
    private static final Pattern FIX_LINE = Pattern.compile(" +\\|( +)([^ ~^].*)", Pattern.DOTALL);
    private static final String PROMOTED = "-warnings-as-errors";

    private TidyOutput() {}

    /** A header line, and the source excerpt below it. */
    private record Block(Location location, String level, String text, List<String> body) {}

    /**
     * A warning or an error with its notes.
     *
     * @param checks more than one where a check is on under several names
     * @param hashedSteps the events that CodeChecker would see, which stops at a note with a long excerpt
     */
    record Diagnostic(
            Location location,
            String message,
            List<String> checks,
            boolean isError,
            boolean promoted,
            List<Step> steps,
            List<Step> hashedSteps,
            List<Step> fixes) {

        boolean isCompileError() {
            return checks.contains("clang-diagnostic-error");
        }

        List<Finding> findings() {
            return checks.stream()
                    .map(check -> new Finding(
                            ClangTidy.NAME,
                            check,
                            CheckerLabels.severity(check),
                            check.split("-", 2)[0],
                            message,
                            location,
                            "",
                            steps,
                            List.of(),
                            fixes,
                            List.of(),
                            promoted))
                    .toList();
        }
    }

    static List<Diagnostic> parse(String output, CompileCommand unit) {
        List<List<Block>> groups = new ArrayList<>();
        Block last = null;
        for (String line : output.split("\n")) {
            Matcher header = HEADER.matcher(line);
            if (header.matches()) {
                Location location = header.group(1) == null
                        ? new Location(unit.file(), 1, 1)
                        : new Location(
                                unit.resolve(header.group(1)),
                                Integer.parseInt(header.group(2)),
                                Integer.parseInt(header.group(3)));
                last = new Block(location, header.group(4), header.group(5), new ArrayList<>());
                if (groups.isEmpty() || !last.level().equals("note")) {
                    groups.add(new ArrayList<>());
                }
                // A note without a place, such as "this fix will not be applied", is not an event.
                if (header.group(1) != null || !last.level().equals("note")) {
                    groups.get(groups.size() - 1).add(last);
                }
            } else if (last != null) {
                last.body().add(line);
            }
        }
        return groups.stream()
                .filter(group -> !group.isEmpty())
                .flatMap(group -> diagnostic(group).stream())
                .toList();
    }

    private static Optional<Diagnostic> diagnostic(List<Block> group) {
        Block main = group.get(0);
        // A message can have line ends in it; the checks follow its last line.
        StringBuilder text = new StringBuilder(main.text());
        Iterator<String> more = main.body().iterator();
        Matcher named = CHECKS.matcher(text);
        while (!named.matches()) {
            if (!more.hasNext()) {
                return Optional.empty();
            }
            named = CHECKS.matcher(text.append('\n').append(more.next()));
        }
        String message = named.group(1).strip();
        List<String> checks = new ArrayList<>(List.of(named.group(2).split(",")));
        boolean promoted = checks.remove(PROMOTED);
        List<Step> steps = new ArrayList<>();
        List<Step> hashed = new ArrayList<>();
        boolean seen = true;
        for (Block note : group.subList(1, group.size())) {
            steps.add(Step.at(note.location(), note.text().strip()));
            if (seen) {
                hashed.add(steps.get(steps.size() - 1));
            }
            seen &= note.body().size() < 2
                    || (note.body().size() == 2 && note.body().get(1).contains("^"));
        }
        steps.add(Step.at(main.location(), message));
        hashed.add(Step.at(main.location(), message));
        return Optional.of(new Diagnostic(
                main.location(),
                message,
                checks,
                main.level().equals("error"),
                promoted,
                steps,
                hashed,
                fixNotes(main)));
    }

    private static List<Step> fixNotes(Block main) {
        return main.body().stream()
                .map(FIX_LINE::matcher)
                .filter(Matcher::matches)
                .map(fix -> Step.at(
                        new Location(
                                main.location().file(),
                                main.location().line(),
                                fix.group(1).length()),
                        fix.group(2) + " (fixit)"))
                .toList();
    }
}
