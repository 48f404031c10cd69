package io.scanfarm.engine.program;

import static io.scanfarm.engine.program.FakeProgram.function;
import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.job.AddedJobs;
import io.scanfarm.engine.form.Linkage;
import io.scanfarm.engine.form.Target;
import io.scanfarm.engine.index.UnitIndex;
import io.scanfarm.engine.index.Vote;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinkTest {
    private final FakeProgram program = new FakeProgram();

    /** The names of each step's functions. */
    private List<List<String>> batches(int size) {
        Made link = program.link(size);
        return program.stepsOf(link).stream()
                .map(step -> program.planOf(step, link).work().functions().stream()
                        .map(BatchPlan.Item::name)
                        .toList())
                .toList();
    }

    private List<Digest> identities() {
        return program.stepsOf(program.link(1)).stream()
                .map(AddedJobs.Step::identity)
                .toList();
    }

    private static UnitIndex.Definition edited(UnitIndex.Definition old, String body, int line) {
        return new UnitIndex.Definition(
                old.name(),
                old.shown(),
                old.linkage(),
                Digest.of(body),
                new Location(old.place().file(), line, 1),
                old.callees(),
                old.votes());
    }

    @Test
    void onlyWhatOtherUnitsReachIsSummarisedCalleesFirst() {
        program.unit("app", function("main", "get", "printf"))
                .unit(
                        "get",
                        function("get", "helper"),
                        function("helper", Linkage.INTERNAL, "find"),
                        function("unused"))
                .unit("find", function("find"));

        assertThat(batches(1)).containsExactly(List.of("find"), List.of("get", "helper"));
        assertThat(program.stepsOf(program.link(1)).get(1).needs()).containsExactly(0);
        assertThat(batches(10)).containsExactly(List.of("find", "get", "helper"));
    }

    @Test
    void aStaticFunctionIsUnknownToOtherUnitsAndAWeakOneGivesWay() {
        program.unit("a", function("hidden", Linkage.INTERNAL), function("hook", Linkage.WEAK), function("f", "hook"))
                .unit("b", function("hook", "hidden"));

        assertThat(program.meaningOf("hidden", "b")).isEmpty();
        Made link = program.link(1);
        assertThat(program.planOf(program.stepsOf(link).get(0), link).work().functions())
                .extracting(item -> item.unit() + " " + item.name())
                .containsExactly("b hook");
    }

    @Test
    void ofSeveralProgramsOnlyThoseThatCanStartAThreadAreCheckedForRaces() {
        program.unit("direct", function("main", "load"))
                .unit("indirect", List.of(new Target("field:run", "load")), function("main"))
                .unit("plain", function("main", "name"))
                .unit("names", function("name"), function("unused", "load"))
                .unit("loader", function("load", "pthread_create"));

        assertThat(Layout.named(Layout.RACE_PLAN, program.link(10).blobs()).values())
                .map(plan -> Layout.load(program.read(plan), RacePlan.class).units().stream()
                        .map(RacePlan.Member::name)
                        .filter(name -> !List.of("names", "loader").contains(name))
                        .toList())
                .containsExactlyInAnyOrder(List.of("direct"), List.of("indirect"));
    }

    @Test
    void aCycleAcrossUnitsIsCutAtOneCall() {
        program.unit("a", function("ping", "pong")).unit("b", function("pong", "ping"));
        Made link = program.link(1);

        assertThat(batches(1)).containsExactly(List.of("pong"), List.of("ping"));
        assertThat(program.stepsOf(link))
                .map(step -> program.planOf(step, link)
                        .work()
                        .functions()
                        .get(0)
                        .meanings()
                        .size())
                .containsExactly(0, 1);
        assertThat(program.meaningOf("ping", "b")).containsExactly("ping");
    }

    @Test
    void aPointerMeansItsTargetsUnlessOneIsUnknownOrThereAreTooMany() {
        program.unit("user", function("use", "field:read"));
        for (int driver = 1; driver <= Program.MOST_TARGETS + 1; driver++) {
            program.unit(
                    "driver" + driver,
                    List.of(new Target("field:read", "read")),
                    edited(function("read", Linkage.INTERNAL), "body " + driver, 1));

            assertThat(program.meaningOf("field:read", "user")).hasSize(driver > Program.MOST_TARGETS ? 0 : driver);
        }

        FakeProgram other = new FakeProgram()
                .unit(
                        "user",
                        List.of(new Target("field:read", "own"), new Target("field:read", "foreign")),
                        function("use", "field:read"),
                        function("own"));
        assertThat(other.meaningOf("field:read", "user")).isEmpty();
    }

    @Test
    void anEditChangesTheKeyOfItsOwnBatchAndMovedLinesChangeNone() {
        program.unit("app", function("main", "get"))
                .unit("get", function("get", "find"))
                .unit("find", function("find"));
        List<Digest> before = identities();

        program.unit("find", edited(function("find"), "find", 50), function("added"));
        assertThat(identities()).isEqualTo(before);

        program.unit("find", edited(function("find"), "another body", 1));
        assertThat(identities().get(0)).isNotEqualTo(before.get(0));
        assertThat(identities().get(1)).isEqualTo(before.get(1));
    }

    @Test
    void aCallInAHeaderVotesOnceHoweverUnitsSpellItsPath() {
        for (String folder : List.of("a", "b", "c", "d")) {
            program.unit(folder, checking(folder + "/../shared.h"));
        }
        assertThat(Layout.RULES.find("find", program.link(1).blobs(), program)).isEmpty();

        List.of("e", "f", "g").forEach(name -> program.unit(name, checking(name + ".c")));
        assertThat(Layout.RULES
                        .find("find", program.link(1).blobs(), program)
                        .orElseThrow()
                        .rule()
                        .mayBeNull())
                .isTrue();
    }

    private static UnitIndex.Definition checking(String file) {
        return new UnitIndex.Definition(
                "user",
                "user",
                Linkage.INTERNAL,
                Digest.of("user"),
                new Location(file, 1, 1),
                List.of("find"),
                List.of(new Vote("find", Vote.Kind.CHECKED_FOR_NULL, "", 1, 1)));
    }
}
