package io.scanfarm.worker.flags;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.command.Flag;
import io.scanfarm.common.job.Invocation;
import io.scanfarm.worker.session.Run;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class NegotiationTest {
    @Property(seed = "1")
    void dropsExactlyWhatIsRejectedWhetherOrNotTheErrorNamesIt(
            @ForAll("rejected") Set<Integer> rejected, @ForAll boolean named) {
        List<Flag> flags = IntStream.range(0, 20)
                .mapToObj(i -> new Flag("-f" + i, i % 3 == 0 ? "value" : null))
                .toList();
        List<Flag> bad = rejected.stream().map(flags::get).toList();

        Negotiation.Result result = Negotiation.of(
                        flags,
                        trial -> trial.stream()
                                .filter(bad::contains)
                                .findFirst()
                                .map(flag -> run(
                                        1,
                                        named
                                                ? "error: unknown argument: '" + flag.name() + "'"
                                                : "error: unknown target CPU"))
                                .orElse(run(0, "")))
                .orElseThrow();

        assertThat(result.dropped()).containsExactlyInAnyOrderElementsOf(bad);
        assertThat(result.kept())
                .isEqualTo(flags.stream().filter(flag -> !bad.contains(flag)).toList());
    }

    @Provide
    Arbitrary<Set<Integer>> rejected() {
        return Arbitraries.integers().between(0, 19).set().ofMaxSize(6);
    }

    @Test
    void keepsAFlagThatIsOnlyValidWithALaterOne() {
        Flag hard = Flag.of("-mfloat-abi=hard");
        Flag odd = Flag.of("-mcpu=odd");
        Flag fpu = Flag.of("-mfpu=vfp");

        Optional<Negotiation.Result> result = Negotiation.of(
                List.of(hard, odd, fpu),
                trial -> run(trial.contains(odd) || (trial.contains(hard) && !trial.contains(fpu)) ? 1 : 0, "no"));

        assertThat(result).contains(new Negotiation.Result(List.of(hard, fpu), List.of(odd)));
    }

    @Test
    void aToolThatAlwaysFailsHasNoAnswer() {
        assertThat(Negotiation.of(List.of(Flag.of("-O2")), trial -> run(1, "error: unknown target triple 'x'")))
                .isEmpty();
    }

    private static Run run(int exitCode, String stderr) {
        return new Run(new Invocation("/", List.of("cc"), new TreeMap<>()), exitCode, "", stderr);
    }
}
