package io.scanfarm.worker.layout;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.common.snapshot.Tree;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Counts the containers that use each laid-out folder, and knows the spare ones, which none uses any more. */
final class MountUsers {
    private final int mostSpare;

    // Both guarded by this. The oldest spare folder comes first.
    private final Map<Digest, Integer> counts = new HashMap<>();
    private final Set<Digest> spare = new LinkedHashSet<>();

    MountUsers(int mostSpare) {
        this.mostSpare = mostSpare;
    }

    synchronized void add(Snapshot.Mount mount) {
        if (mount.folder()) {
            counts.merge(mount.digest(), 1, Integer::sum);
            spare.remove(mount.digest());
        }
    }

    synchronized void remove(Snapshot.Mount mount) {
        if (mount.folder() && counts.compute(mount.digest(), (same, count) -> lessOne(count)) == null) {
            spare.add(mount.digest());
            if (spare.size() > mostSpare) {
                spare.remove(spare.iterator().next());
            }
        }
    }

    /** The spare folder that has most of a mount's top entries as they are, if that is more than half of them. */
    Optional<Snapshot.Mount> takeSpareFor(Snapshot.Mount mount, Function<Digest, Collection<Tree.Entry>> entriesOf) {
        List<Digest> candidates = spareOnes();
        Set<Tree.Entry> wanted = candidates.isEmpty() ? Set.of() : Set.copyOf(entriesOf.apply(mount.digest()));
        return candidates.stream()
                .map(tree -> Map.entry(
                        tree,
                        entriesOf.apply(tree).stream().filter(wanted::contains).count()))
                .filter(shared -> 2 * shared.getValue() > wanted.size())
                .max(Comparator.comparing(Map.Entry::getValue))
                .map(Map.Entry::getKey)
                .filter(this::take)
                .map(tree -> new Snapshot.Mount(mount.path(), true, tree));
    }

    private synchronized List<Digest> spareOnes() {
        return List.copyOf(spare);
    }

    private synchronized boolean take(Digest tree) {
        return spare.remove(tree);
    }

    private static @Nullable Integer lessOne(@Nullable Integer count) {
        return count == null || count == 1 ? null : count - 1;
    }
}
