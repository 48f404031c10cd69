package io.scanfarm.worker.meaning;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Findings whose places are tied to tokens, so that they can follow those to other lines and columns.
 *
 * @param shapes by index, those of the pieces that a bug path runs through. Clang leaves out arrows that would be short, so a
 *     path only holds while its functions break their lines as they did
 * @param pin if set, something could not be tied, and the findings only hold for files in this state
 */
record AnchoredFindings(
        List<Entry> entries,
        List<Anchor> anchors,
        Map<Integer, String> shapes,
        @Nullable String pin) {
    /** A finding as it was reported, with no recipes if its hash is of no interest. */
    record Entry(Finding finding, List<IssueHash> recipes) {}

    /**
     * What a place is tied to.
     *
     * @param spots none if it is in no piece, as in a system header
     * @param fileState then the state of its file, in which it cannot move
     */
    record Anchor(Location place, List<Layout.Spot> spots, String fileState) {}

    static String pinOf(Layout layout, String scratch) {
        return Digest.md5(layout.files().stream()
                .map(file -> file.path().replace(scratch, "") + "\0" + file.state())
                .collect(Collectors.joining("\0")));
    }

    /** The findings that a fresh run would give on the same meaning in this layout; nothing if that cannot be told. */
    Optional<List<Finding>> in(Layout today, String scratch) {
        if (pin != null) {
            return Optional.of(entries.stream().map(Entry::finding).toList())
                    .filter(unused -> pin.equals(pinOf(today, scratch)));
        }
        if (!shapes.entrySet().stream()
                .allMatch(shape -> today.pieces().get(shape.getKey()).shape().equals(shape.getValue()))) {
            return Optional.empty();
        }
        Map<Location, Location> moves = new HashMap<>();
        Map<Location, String> expansions = new HashMap<>();
        for (Anchor anchor : anchors) {
            Optional<Location> moved = theOnly(placesOf(anchor, today).map(Optional::of));
            if (moved.isEmpty()) {
                return Optional.empty();
            }
            moves.put(anchor.place(), moved.get());
            today.expansionAt(anchor.spots()).ifPresent(text -> expansions.put(anchor.place(), text));
        }
        UnaryOperator<Location> move = place -> requireNonNull(moves.get(place));
        List<Finding> findings = new ArrayList<>();
        for (Entry entry : entries) {
            Finding old = entry.finding();
            Optional<String> hash = entry.recipes().isEmpty()
                    ? Optional.of(old.hash())
                    : theOnly(entry.recipes().stream()
                            .map(recipe -> recipe.at(move.apply(recipe.place()), old.checker(), today)));
            if (hash.isEmpty()) {
                return Optional.empty();
            }
            findings.add(Places.move(old, move, macro -> expansions.getOrDefault(macro.location(), macro.expansion()))
                    .withHash(hash.get()));
        }
        return Optional.of(findings);
    }

    private static Stream<Location> placesOf(Anchor anchor, Layout today) {
        Location old = anchor.place();
        return anchor.spots().isEmpty()
                ? today.files().stream()
                        .filter(file -> file.state().equals(anchor.fileState()))
                        .map(file -> new Location(file.path(), old.line(), old.column()))
                : anchor.spots().stream().map(today::placeOf);
    }

    /** The value on which all candidates agree. */
    private static <T> Optional<T> theOnly(Stream<Optional<T>> candidates) {
        List<Optional<T>> different = candidates.distinct().toList();
        return different.size() == 1 ? different.get(0) : Optional.empty();
    }
}
