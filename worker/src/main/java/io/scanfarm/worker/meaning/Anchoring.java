package io.scanfarm.worker.meaning;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Step;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Ties the findings of a fresh run to the tokens of its layout. */
final class Anchoring {
    /** These only read the syntax tree. Such checkers run every time, so what they find need not be kept. */
    private static final Pattern SYNTACTIC = Pattern.compile(
            "deadcode\\.DeadStores|security\\.(insecureAPI\\..*|FloatLoopCounter)|optin\\.performance\\..*|(alpha\\.)?(clone|webkit)\\..*");

    /** As in "declared on line 3" and "lambda at a.cpp:3:5", or source text that runs over several lines. */
    private static final Pattern NAMES_A_PLACE = Pattern.compile("\\bline:? ?\\d|:\\d+:\\d|\\n");

    private final Layout layout;
    private final Set<String> bugTypes;
    private final Map<Location, List<Layout.Spot>> spots;
    private final Map<Location, AnchoredFindings.Anchor> anchors = new LinkedHashMap<>();
    private final Map<Integer, String> shapes = new TreeMap<>();
    private boolean allTied;

    private Anchoring(Layout layout, Set<String> bugTypes, List<Finding> findings) {
        this.layout = layout;
        this.bugTypes = bugTypes;
        this.spots = layout.spotsOf(findings.stream()
                .flatMap(finding -> Places.of(finding).stream())
                .toList());
        this.allTied = !layout.seesItsPlaces();
    }

    /** {@code isStatistic} tells those of which only the message and the place count. */
    static AnchoredFindings of(
            List<Finding> findings,
            Predicate<Finding> isStatistic,
            Set<String> bugTypes,
            Layout layout,
            String scratch) {
        Anchoring anchoring = new Anchoring(layout, bugTypes, findings);
        List<AnchoredFindings.Entry> entries = new ArrayList<>();
        for (Finding finding : findings) {
            if (isStatistic.test(finding)) {
                entries.add(anchoring.tieStatistic(finding));
            } else if (!anchoring.isFoundEveryTime(finding)) {
                entries.add(anchoring.tie(finding));
            }
        }
        return anchoring.allTied
                ? new AnchoredFindings(entries, List.copyOf(anchoring.anchors.values()), anchoring.shapes, null)
                : new AnchoredFindings(entries, List.of(), Map.of(), AnchoredFindings.pinOf(layout, scratch));
    }

    /** A finding without a path in code that no entry function reaches can only be of a checker that reads the syntax tree. */
    private boolean isFoundEveryTime(Finding finding) {
        return finding.positions().isEmpty()
                && finding.steps().size() == 1
                && (SYNTACTIC.matcher(finding.checker()).matches() || !isAtToken(finding.location()));
    }

    private boolean isAtToken(Location place) {
        return spotsAt(place).stream().anyMatch(spot -> spot.offset() == 0);
    }

    private AnchoredFindings.Entry tieStatistic(Finding full) {
        Finding bare = new Finding(
                full.analyzer(),
                full.checker(),
                full.severity(),
                full.category(),
                full.message(),
                full.location(),
                "",
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                false);
        anchor(bare.location(), !isAtToken(bare.location()));
        allTied &= !NAMES_A_PLACE.matcher(bare.message()).find();
        return new AnchoredFindings.Entry(bare, List.of());
    }

    private AnchoredFindings.Entry tie(Finding finding) {
        List<Location> places = Places.of(finding);
        places.forEach(place -> anchor(place, true));
        Set<String> signatures = places.stream()
                .flatMap(place -> spotsAt(place).stream())
                .map(Layout.Spot::piece)
                .distinct()
                .flatMap(piece -> layout.pieces().get(piece).signatures().stream())
                .collect(Collectors.toCollection(() -> new TreeSet<>(Set.of(""))));
        List<IssueHash> recipes = IssueHash.explaining(finding, signatures, bugTypes, layout);
        allTied &= !recipes.isEmpty()
                && Stream.concat(
                                Stream.of(finding.message()),
                                Stream.concat(finding.steps().stream(), finding.notes().stream())
                                        .map(Step::message))
                        .noneMatch(message -> NAMES_A_PLACE.matcher(message).find())
                && finding.macros().stream()
                        .allMatch(macro -> layout.expansionAt(spotsAt(macro.location()))
                                .map(macro.expansion()::equals)
                                .orElse(true));
        return new AnchoredFindings.Entry(finding, recipes);
    }

    private void anchor(Location place, boolean needsShape) {
        List<Layout.Spot> near = spotsAt(place);
        Optional<String> fileState = near.isEmpty() ? fileStateOf(place) : Optional.of("");
        allTied &= fileState.isPresent();
        anchors.put(place, new AnchoredFindings.Anchor(place, near, fileState.orElse("")));
        if (needsShape) {
            near.forEach(spot ->
                    shapes.put(spot.piece(), layout.pieces().get(spot.piece()).shape()));
        }
    }

    private Optional<String> fileStateOf(Location place) {
        return layout.files().stream()
                .filter(file -> file.path().equals(place.file()))
                .map(Layout.File::state)
                .findFirst();
    }

    private List<Layout.Spot> spotsAt(Location place) {
        return spots.getOrDefault(place, List.of());
    }
}
