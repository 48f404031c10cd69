package io.scanfarm.worker.flags;

import io.scanfarm.common.command.Flag;
import io.scanfarm.worker.session.Run;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the flags that a tool rejects by asking it, since no list of them is ever complete. */
final class Negotiation {
    private static final Pattern REJECTED = Pattern.compile("error: [^'\u2018\n]*['\u2018]([^'\u2019\n]+)");

    private final Function<List<Flag>, Run> trial;

    /** The flags that the tool takes together, in their order, and the others. */
    record Result(List<Flag> kept, List<Flag> dropped) {}

    private Negotiation(Function<List<Flag>, Run> trial) {
        this.trial = trial;
    }

    /**
     * Nothing if the tool fails even with none of the flags.
     *
     * @param trial runs the tool on an empty file
     */
    static Optional<Result> of(List<Flag> flags, Function<List<Flag>, Run> trial) {
        return new Negotiation(trial)
                .acceptable(flags)
                .map(kept -> new Result(
                        kept,
                        flags.stream().filter(flag -> !kept.contains(flag)).toList()));
    }

    private Optional<List<Flag>> acceptable(List<Flag> flags) {
        List<Flag> left = new ArrayList<>(flags);
        while (true) {
            Run run = trial.apply(left);
            if (run.succeeded()) {
                return Optional.of(left);
            }
            Set<String> named = REJECTED.matcher(run.output())
                    .results()
                    .map(match -> match.group(1))
                    .collect(Collectors.toSet());
            if (!left.removeIf(flag -> named.contains(flag.name()) || named.contains(flag.toString()))) {
                return trial.apply(List.of()).succeeded() ? Optional.of(search(left)) : Optional.empty();
            }
        }
    }

    /** For errors that name no flag, such as "unknown target CPU". */
    private List<Flag> search(List<Flag> all) {
        Set<Flag> kept = new HashSet<>();
        keepByHalves(all, all, kept);
        // A flag may only be valid with a later one, as -mfloat-abi=hard is with -mfpu.
        all.stream()
                .filter(flag -> !kept.contains(flag))
                .toList()
                .forEach(flag -> keepByHalves(all, List.of(flag), kept));
        return all.stream().filter(kept::contains).toList();
    }

    private void keepByHalves(List<Flag> all, List<Flag> candidates, Set<Flag> kept) {
        if (trial.apply(all.stream()
                        .filter(flag -> kept.contains(flag) || candidates.contains(flag))
                        .toList())
                .succeeded()) {
            kept.addAll(candidates);
        } else if (candidates.size() > 1) {
            keepByHalves(all, candidates.subList(0, candidates.size() / 2), kept);
            keepByHalves(all, candidates.subList(candidates.size() / 2, candidates.size()), kept);
        }
    }
}
