package io.scanfarm.cli.detection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.process.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Plants bugs at seeded places that the project's own compiler cannot show to be dead. */
final class Planter {
    private static final String MARKER = "planted_input";

    private final Map<String, String> sources = new HashMap<>();

    /** Every statement of the units is as likely as any other, and the bugs take turns. */
    List<Planted> plant(List<CompileCommand> units, int count, long seed) throws IOException {
        List<Map.Entry<CompileCommand, Site>> places = new ArrayList<>();
        for (CompileCommand unit : units) {
            if (sources.putIfAbsent(unit.file(), Files.readString(Path.of(unit.file()), ISO_8859_1)) == null) {
                Site.allIn(sources.get(unit.file())).forEach(site -> places.add(Map.entry(unit, site)));
            }
        }
        Collections.shuffle(places, new Random(seed));
        List<Planted> all = new ArrayList<>();
        for (Iterator<Map.Entry<CompileCommand, Site>> next = places.iterator();
                next.hasNext() && all.size() < count; ) {
            Map.Entry<CompileCommand, Site> place = next.next();
            Bug bug = Bug.ALL.get(all.size() % Bug.ALL.size());
            Planted planted =
                    new Planted(bug, place.getKey(), place.getValue(), copyOf(place.getKey(), "planted" + all.size()));
            if (isReachable(planted)) {
                planted.write(sources.get(place.getKey().file()), bug.statement());
                all.add(planted);
            }
        }
        return all;
    }

    /** Each bug in an otherwise empty function, with a unit's flags. An analyzer that misses it there cannot find it. */
    List<Planted> controls(CompileCommand unit) throws IOException {
        List<Planted> all = new ArrayList<>();
        for (Bug bug : Bug.ALL) {
            Planted control = new Planted(bug, unit, new Site(1, 0, 1), copyOf(unit, "control" + all.size()));
            control.write("void control(void) {\n}\n", bug.statement());
            all.add(control);
        }
        return all;
    }

    /** A call at the place must outlast the optimiser. */
    private boolean isReachable(Planted planted) throws IOException {
        planted.write(sources.get(planted.original().file()), MARKER + "();");
        List<String> command = new ArrayList<>(planted.command().words());
        command.addAll(List.of("-w", "-O2", "-S", "-o", "-"));
        Processes.Output assembly = Processes.capture(
                command, Path.of(planted.original().directory()), System.getenv(), Duration.ofMinutes(5));
        return assembly.exitCode() == 0 && assembly.stdout().contains(MARKER);
    }

    private static Path copyOf(CompileCommand unit, String prefix) {
        return Path.of(unit.file()).resolveSibling(prefix + "-" + Folders.name(unit.file()));
    }
}
