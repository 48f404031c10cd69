package io.scanfarm.engine.check;

import io.scanfarm.engine.finding.Check;
import io.scanfarm.engine.flow.Invariants;
import io.scanfarm.engine.form.Body;
import io.scanfarm.engine.form.Callee;
import io.scanfarm.engine.form.Instruction;
import io.scanfarm.engine.form.Type;
import io.scanfarm.engine.number.Ranges;
import io.scanfarm.engine.path.Access;
import io.scanfarm.engine.path.Confined;
import io.scanfarm.engine.path.Exit;
import io.scanfarm.engine.path.Observer;
import io.scanfarm.engine.reason.Bounds;
import io.scanfarm.engine.reason.Limits;
import io.scanfarm.engine.reason.Linear;
import io.scanfarm.engine.reason.Memory;
import io.scanfarm.engine.reason.Sources;
import io.scanfarm.engine.state.Limit;
import io.scanfarm.engine.state.Source;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.value.Value;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reports an access that can leave its object. A test counts as a guard only if no path goes round it, since code also tests a
 * number for other reasons.
 */
final class Overruns implements Observer {
    private final Body body;
    private final Reports reports;
    private final Map<Place, Report> found = new LinkedHashMap<>();
    private final Set<Place> unguarded = new HashSet<>();

    private final Set<Place> needNoGuard = new HashSet<>();

    /** The accesses that some path makes at or after the start of the object. */
    private final Set<Instruction> reachable = new HashSet<>();

    /** Those with the constant index -1, which is mostly one less than the count of a loop that has not run. */
    private final Set<Place> belowZero = new HashSet<>();

    /** An index is confined once more for the object that its array is in, and has no name there. */
    private final Set<Value> asserted = new HashSet<>();

    private record Place(Instruction at, Confined.Role role) {}

    Overruns(Body body, Reports reports) {
        this.body = body;
        this.reports = reports;
    }

    @Override
    public void confines(State path, Confined confined) {
        Ranges values = Bounds.of(path, confined.number());
        boolean fits = values.lowest() >= confined.lowest() && values.highest() <= confined.highest();
        Source source = fits ? null : Sources.of(path, confined.number());
        if (values.highest() >= confined.lowest()) {
            reachable.add(confined.access().note().at());
        }
        if (fits
                || path.isUnlikely()
                || (confined.number().symbol() == null
                        && Memory.isRing(path, confined.access().pointer()))
                || (source != null && source.kind() == Source.Kind.ERROR_CODE)
                || (source == null && isKnownToFit(confined))) {
            return;
        }
        Place place = new Place(confined.access().note().at(), confined.role());
        Limits.Peak highest = Limits.highest(path, confined.number());
        Limits.Peak lowest = Limits.lowest(path, confined.number());
        if (confined.number().symbol() == null
                || (source != null && highest != null && highest.value() > confined.highest())) {
            needNoGuard.add(place);
        }
        if (highest != null && highest.value() > confined.highest()) {
            add(place, confined, highest);
        } else if (lowest != null && lowest.value() < confined.lowest()) {
            add(place, confined, lowest);
            if (lowest.steps().isEmpty() && isMinusOne(confined, lowest.value())) {
                belowZero.add(place);
            }
        } else if (highest == null) {
            unguarded.add(place);
        }
    }

    @Override
    public void reaches(State path, Linear end, Limit size, Access access) {
        Value bytes = size.most();
        Limits.Peak excess =
                bytes == null || path.isUnlikely() ? null : Limits.excess(path, end, Linear.of(path, bytes));
        if (excess != null && excess.value() > 0) {
            found.computeIfAbsent(
                    new Place(access.note().at(), Confined.Role.OFFSET),
                    unused -> Report.after(
                            Check.OUT_OF_BOUNDS,
                            Stream.concat(Stream.of(size.note()), excess.steps().stream())
                                    .toList(),
                            access,
                            "'" + access.name().get() + "' is accessed past the size with which it was allocated"));
        }
    }

    @Override
    public void ends(List<Exit> exits) {
        Set<Integer> lines = new HashSet<>();
        found.forEach((place, report) -> {
            // An array and the object that it is in would each give a report.
            boolean isCredible = belowZero.contains(place)
                    ? !reachable.contains(place.at())
                    : needNoGuard.contains(place) || !unguarded.contains(place);
            if (isCredible && lines.add(report.site().line())) {
                reports.add(
                        Check.OUT_OF_BOUNDS,
                        report.steps().isEmpty()
                                ? place.at()
                                : report.steps().get(0).at(),
                        () -> report);
            }
        });
    }

    /** That does not go for input, which an assertion that is off lets pass. */
    private boolean isKnownToFit(Confined confined) {
        if (confined.role() != Confined.Role.INDEX) {
            return confined.role() == Confined.Role.OFFSET && Invariants.isWrittenByMacro(body);
        }
        int line = confined.access().note().at().site().line();
        if (Invariants.asserts(body, confined.name(), 0, line)) {
            asserted.add(confined.number());
        }
        return asserted.contains(confined.number());
    }

    private static boolean isMinusOne(Confined confined, long value) {
        Instruction at = confined.access().note().at();
        Type type = at instanceof Instruction.Load load
                ? load.type()
                : at instanceof Instruction.Store store ? store.type() : Type.VOID;
        return switch (confined.role()) {
            case OFFSET -> value * Byte.SIZE == -type.bits();
            case BYTES_READ, BYTES_WRITTEN -> true;
            default -> value == confined.lowest() - 1;
        };
    }

    private void add(Place place, Confined confined, Limits.Peak peak) {
        found.computeIfAbsent(
                place,
                unused -> Report.after(
                        Check.OUT_OF_BOUNDS, peak.steps(), confined.access(), message(confined, peak.value())));
    }

    private static String message(Confined confined, long value) {
        String object = "'" + confined.access().name().get() + "'";
        Callee callee = confined.access().callee();
        String caller = callee == null ? "" : "'" + callee.shown() + "' ";
        boolean isEndless = value >= Integer.MAX_VALUE;
        String count = isEndless || value < 0 ? "any number of" : Long.toString(value);
        String index = value < confined.lowest() ? "negative" : isEndless ? "of any size" : Long.toString(value);
        return switch (confined.role()) {
            case INDEX ->
                "An index of " + object + " can be " + index
                        + (value < confined.lowest() ? "" : ", but the last one is " + confined.highest());
            case OFFSET ->
                object + " is accessed " + (value < 0 ? "before the start" : "past the end") + " of its object";
            case BYTES_WRITTEN ->
                caller + "can write " + count + " bytes to " + object + ", which has room for " + confined.highest();
            case BYTES_READ ->
                caller + "can read " + count + " bytes from " + object + ", which has only " + confined.highest();
            case ARGUMENT ->
                object + " makes " + caller + "use an index or a length that can be " + index + ", where "
                        + confined.lowest() + " to " + confined.highest() + " fit";
        };
    }
}
