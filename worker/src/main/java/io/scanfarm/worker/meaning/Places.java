package io.scanfarm.worker.meaning;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.MacroExpansion;
import io.scanfarm.common.finding.Position;
import io.scanfarm.common.finding.Range;
import io.scanfarm.common.finding.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Visits every place in a finding. */
final class Places {
    private Places() {}

    static List<Location> of(Finding finding) {
        List<Location> all = new ArrayList<>();
        move(
                finding,
                place -> {
                    all.add(place);
                    return place;
                },
                MacroExpansion::expansion);
        return all;
    }

    /** The same finding at other places. {@code expansion} gives the text of a note on a macro. */
    static Finding move(Finding finding, UnaryOperator<Location> to, Function<MacroExpansion, String> expansion) {
        return new Finding(
                finding.analyzer(),
                finding.checker(),
                finding.severity(),
                finding.category(),
                finding.message(),
                to.apply(finding.location()),
                finding.hash(),
                move(finding.steps(), to),
                finding.positions().stream().map(position -> move(position, to)).toList(),
                move(finding.notes(), to),
                finding.macros().stream()
                        .map(macro ->
                                new MacroExpansion(to.apply(macro.location()), macro.name(), expansion.apply(macro)))
                        .toList(),
                finding.promoted());
    }

    private static List<Step> move(List<Step> steps, UnaryOperator<Location> to) {
        return steps.stream()
                .map(step -> new Step(
                        to.apply(step.location()),
                        step.message(),
                        move(new Position(step.location().file(), step.range()), to)
                                .range(),
                        step.depth()))
                .toList();
    }

    private static Position move(Position position, UnaryOperator<Location> to) {
        Range range = position.range();
        Location start = to.apply(new Location(position.file(), range.startLine(), range.startColumn()));
        Location end = to.apply(new Location(position.file(), range.endLine(), range.endColumn()));
        return new Position(end.file(), new Range(start.line(), start.column(), end.line(), end.column()));
    }
}
