package io.scanfarm.worker.program;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.job.JobSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkerTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a.c ?f; b.c +f                                              | b.c []",
                "a.c ?f; b.c ~f; c.c +f                                      | c.c []",
                "a.c ?f; b.c ~f                                              | b.c []",
                "a.c ?f; b.c +f; c.c +f                                      | it is also defined in c.c",
                "a.c ?f; b.c ~f; c.c ~f                                      | it is also defined in c.c",
                "a.c ?f +main @one; b.c +f @one; c.c +f +main @two           | b.c []",
                "a.c ?f +main @one; b.c +f @lib; c.c +f +main @two           | b.c []",
                "a.c ?f +main @one; b.c ~f @lib; c.c +f +main @two           | b.c []",
                "a.c ?f +main @one; b.c +f @one; c.c +f @lib                 | b.c []",
                "a.c ?f +main @one; c.c +f @two; d.c +main @two              | ''",
                "a.c ?f +main; b.c +f +main                                  | ''",
                "a.c ?f @lib; b.c +f +main @one                              | b.c []",
                "a.c ?f @lib; b.c +f +main @one; c.c +main @two              | it belongs to one of several programs, and the caller may be linked into another",
                "a.c ?f -DTWO; b.c +f -DONE; b.c +f -DTWO                    | b.c [DTWO]",
                "a.c ?f; b.c +f -DONE; b.c +f -DTWO                          | its source is compiled several times, with different macros",
                "a.c ?f !m4; b.c +f !m0; c.c +f !m4                          | c.c []",
                "a.c ?f !m4; b.c +f !m0                                      | Clang imports nothing from m0 into m4",
                "a.c ?f #++17; b.c +f                                        | Clang imports nothing from C into C++17",
                "a.c ?f ~f; b.c +f                                           | b.c [] within a.c, Clang follows that file's own weak definition",
                "a.c ?f +f; b.c +f                                           | ''"
            })
    void aUseGetsTheDefinitionThatALinkerWouldGiveIt(String units, String expected) {
        Program program = Units.link(units);
        Slice slice = new Slice(program, Units.indexOf(program, "a.c"), 100);

        assertThat(Stream.concat(
                                slice.definers().values().stream()
                                        .map(program.units()::get)
                                        .map(unit -> unit.facts().file() + " "
                                                + unit.facts().macros()),
                                slice.refusals().values().stream().map(Resolver.Refused::reason))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "true  | a.c ?f ?g; b.c +f +h ?i; c.c +i; d.c +j",
                "true  | a.c ?f ?g; b.c +f -DNEW",
                "false | a.c ?f ?g; c.c +f",
                "false | a.c ?f ?g; b.c ~f",
                "false | a.c ?f ?g; b.c +f; c.c +g",
                "false | a.c ?f ?g; b.c +f; c.c +f",
                "false | a.c ?f ?g; b.c +f; b.c +f -DOTHER",
                "false | a.c ?f ?g; b.c"
            })
    void aUnitsStateChangesOnlyWithWhereItsUsesAreDefined(boolean same, String edited) {
        String name = Units.unit("a.c").facts().name();

        assertThat(UnitStates.of(Units.link(edited))
                        .get(name)
                        .equals(UnitStates.of(Units.link("a.c ?f ?g; b.c +f")).get(name)))
                .isEqualTo(same);
    }

    /** What the cache relies on: an analysis that has seen the same states is offered the same definitions for its uses. */
    @Test
    void equalStatesGiveEqualChoices() {
        Random random = new Random(16);
        Map<String, String> choices = new HashMap<>();
        int rounds = 3000;
        for (int round = 0; round < rounds; round++) {
            Program program = Units.link("a.c ?f" + someOf(random, "+main", "@one", "-DX")
                    + Stream.of("b.c", "b.c -DX", "c.c")
                            .map(file -> ";" + file + (random.nextBoolean() ? "" : random.nextBoolean() ? " +f" : " ~f")
                                    + someOf(random, "+main", "@two"))
                            .collect(Collectors.joining()));
            int unit = Units.indexOf(program, "a.c");
            Slice slice = new Slice(program, unit, 100);
            // Which variant it is only counts if there is a choice: the analysis also depends on the state of each unit
            // that it loads.
            boolean bothVariants = program.symbols().stream()
                            .flatMap(symbol -> symbol.definitions().stream())
                            .filter(definition ->
                                    program.definerOf(definition).facts().file().equals("b.c"))
                            .count()
                    == 2;
            String choice = slice.definers().values().stream()
                            .map(definer -> program.units().get(definer).facts())
                            .map(facts -> facts.file() + (bothVariants ? facts.macros() : ""))
                            .toList()
                    + " " + slice.refusals();

            String state =
                    UnitStates.of(program).get(program.units().get(unit).facts().name());
            assertThat(choices.computeIfAbsent(state, unused -> choice)).isEqualTo(choice);
        }
        assertThat(choices).hasSizeBetween(10, rounds * 9 / 10);
    }

    @Test
    void aSliceThatWasCutKnowsWhichImportsItDoesNotCover() {
        Program program = Units.link("a.c ?f; b.c +f ?g; c.c +g ?h; d.c +h");
        Slice slice = new Slice(program, Units.indexOf(program, "a.c"), 2);

        assertThat(slice.definers()).containsOnlyKeys("c:@F@f", "c:@F@g");
        assertThat(slice.covers(Set.of(Units.indexOf(program, "b.c")))).isTrue();
        assertThat(slice.covers(Set.of(Units.indexOf(program, "c.c")))).isFalse();
    }

    @Test
    void callersAreFoundThroughChainsAndThroughAWeakDefinitionThatTakesOver() {
        Program program = Units.link("a.c ?f; b.c +f ?g; c.c +g; d.c ?hook; e.c ~hook; idle.c +h ?log; log.c +log");

        assertThat(Callers.in(program, new JobSpec.FindCallers(List.of("c.c"), List.of("log"))))
                .containsOnly("a.c", "b.c");
        assertThat(Callers.in(program, new JobSpec.FindCallers(List.of("idle.c"), List.of("hook"))))
                .containsOnly("d.c");
    }

    private static String someOf(Random random, String... words) {
        return Stream.of(words)
                .filter(unused -> random.nextInt(4) == 0)
                .map(word -> " " + word)
                .collect(Collectors.joining());
    }
}
