package io.scanfarm.worker.analyzer;

import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.Internal;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Position;
import io.scanfarm.common.finding.Range;
import io.scanfarm.common.finding.Step;
import io.scanfarm.worker.session.JobSession;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the files that a generator's {@code #line} directives name. Such a name counts from wherever the generator
 * ran. If the file is nowhere, the finding goes to its line in the generated source.
 */
@Internal
public final class LineDirectives {
    private static final Pattern DIRECTIVE =
            Pattern.compile("(?m)^[ \\t]*+#[ \\t]*+(?:line[ \\t]++)?(\\d{1,9})(?:[ \\t]++\"(.*)\"[ \\d]*)?[ \\t]*+$");

    private final JobSession session;
    private final List<Stretch> stretches = new ArrayList<>();

    /** The lines from {@code start} on, which count as those of a named file from {@code first} on. */
    private record Stretch(int start, int end, String name, int first) {
        boolean covers(int line) {
            return line >= first && line - first < end - start;
        }
    }

    public LineDirectives(JobSession session) {
        this.session = session;
        String source = session.text(session.command().file());
        List<String> lines = occurIn(source) ? source.lines().toList() : List.of();
        String name = session.command().file();
        for (int index = 0; index < lines.size(); index++) {
            Matcher directive = DIRECTIVE.matcher(lines.get(index));
            if (directive.matches()) {
                if (!stretches.isEmpty()) {
                    Stretch open = stretches.remove(stretches.size() - 1);
                    stretches.add(new Stretch(open.start(), index + 1, open.name(), open.first()));
                }
                name = requireNonNullElse(directive.group(2), name);
                stretches.add(new Stretch(index + 2, lines.size() + 1, name, Integer.parseInt(directive.group(1))));
            }
        }
    }

    public static boolean occurIn(String source) {
        return DIRECTIVE.matcher(source).find();
    }

    /** The finding with every place in a file that exists. */
    public Finding resolve(Finding finding) {
        if (stretches.isEmpty()) {
            return finding;
        }
        return new Finding(
                finding.analyzer(),
                finding.checker(),
                finding.severity(),
                finding.category(),
                finding.message(),
                resolve(finding.location()),
                finding.hash(),
                finding.steps().stream().map(this::resolve).toList(),
                finding.positions().stream()
                        .map(position -> resolve(new Location(
                                position.file(),
                                position.range().startLine(),
                                position.range().startColumn())))
                        .map(place -> new Position(place.file(), Range.at(place)))
                        .toList(),
                finding.notes().stream().map(this::resolve).toList(),
                finding.macros(),
                finding.promoted());
    }

    private Step resolve(Step step) {
        Location place = resolve(step.location());
        return place.equals(step.location()) ? step : new Step(place, step.message(), Range.at(place), step.depth());
    }

    private Location resolve(Location place) {
        Path reported = Path.of(place.file()).normalize();
        for (Stretch stretch : stretches) {
            List<Path> meanings = meaningsOf(stretch.name());
            if (stretch.covers(place.line()) && meanings.contains(reported)) {
                return meanings.stream()
                        .map(Path::toString)
                        .filter(file -> session.read(file).isPresent())
                        .findFirst()
                        .map(file -> new Location(file, place.line(), place.column()))
                        .orElse(new Location(
                                session.command().file(),
                                stretch.start() + place.line() - stretch.first(),
                                place.column()));
            }
        }
        return place;
    }

    private List<Path> meaningsOf(String name) {
        CompileCommand unit = session.command();
        return Stream.of(
                        unit.directory(),
                        Folders.parent(unit.file()),
                        session.root().path())
                .map(folder -> Path.of(folder).resolve(name.replace('\0', '?')).normalize())
                .toList();
    }
}
