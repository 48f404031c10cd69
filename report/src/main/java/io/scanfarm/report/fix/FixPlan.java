package io.scanfarm.report.fix;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the fixes that can be applied together. A fix is taken whole or not at all, and an edit is made once. */
public final class FixPlan {
    private final SortedMap<String, NavigableSet<Proposal.Edit>> edits = new TreeMap<>();
    private final List<Proposal> taken = new ArrayList<>();
    private final List<Proposal> overlapping = new ArrayList<>();
    private final List<Proposal> refused = new ArrayList<>();

    /** The edits of one file, in order. */
    public record Change(String file, List<Proposal.Edit> edits) {
        public byte[] before() throws IOException {
            return Files.readAllBytes(Path.of(file));
        }

        public byte[] after() throws IOException {
            byte[] before = before();
            ByteArrayOutputStream after = new ByteArrayOutputStream();
            NavigableSet<Integer> gaps = new TreeSet<>();
            int copied = 0;
            for (Proposal.Edit edit : edits) {
                after.write(before, copied, edit.offset() - copied);
                if (edit.text().isBlank()) {
                    gaps.add(after.size());
                }
                after.writeBytes(edit.text().getBytes(UTF_8));
                copied = edit.end();
            }
            after.write(before, copied, before.length - copied);
            return ListCleanup.apply(after.toByteArray(), gaps);
        }
    }

    /** Of fixes that overlap, the earlier one is taken. */
    public FixPlan(List<Proposal> proposals) {
        for (Proposal proposal : proposals) {
            if (proposal.obstacle().isPresent()) {
                refused.add(proposal);
            } else if (proposal.edits().stream().anyMatch(this::collides) || overlapsItself(proposal.edits())) {
                overlapping.add(proposal);
            } else {
                taken.add(proposal);
                proposal.edits()
                        .forEach(
                                edit -> edits.computeIfAbsent(edit.file(), unused -> new TreeSet<>(Proposal.Edit.ORDER))
                                        .add(edit));
            }
        }
    }

    public List<Proposal> taken() {
        return List.copyOf(taken);
    }

    /** Those that a later run can apply. */
    public List<Proposal> overlapping() {
        return List.copyOf(overlapping);
    }

    /** Those with an obstacle. */
    public List<Proposal> refused() {
        return List.copyOf(refused);
    }

    public List<Change> changes() {
        return edits.entrySet().stream()
                .map(file -> new Change(file.getKey(), List.copyOf(file.getValue())))
                .toList();
    }

    private boolean collides(Proposal.Edit edit) {
        NavigableSet<Proposal.Edit> planned = edits.get(edit.file());
        return planned != null
                && !planned.contains(edit)
                && (overlap(planned.lower(edit), edit) || overlap(edit, planned.higher(edit)));
    }

    private static boolean overlapsItself(List<Proposal.Edit> sorted) {
        return IntStream.range(1, sorted.size()).anyMatch(i -> overlap(sorted.get(i - 1), sorted.get(i)));
    }

    /** Two insertions at one place count too: nothing says which comes first. */
    private static boolean overlap(Proposal.@Nullable Edit first, Proposal.@Nullable Edit second) {
        return first != null
                && second != null
                && first.file().equals(second.file())
                && (first.end() > second.offset() || first.offset() == second.end());
    }
}
