package io.scanfarm.engine.refute;

import io.scanfarm.common.Internal;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.engine.form.Extract;
import io.scanfarm.engine.form.Notes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Judges the findings in one unit. A finding that it cannot place, or is not sure of, stands. It throws {@code DamagedExtract}. */
@Internal
public final class Refuter {
    private static final Map<String, List<Rule>> RULES = rules();

    private final UnitCode code;

    private interface Rule {
        Optional<Ground> refute(Scene scene);
    }

    /** {@code rename} makes the extract's paths into those of the findings. */
    public Refuter(Extract extract, Notes notes, boolean builtWithGcc, UnaryOperator<String> rename) {
        code = new UnitCode(extract, notes, builtWithGcc, rename);
    }

    /** Whether the unit is worth parsing for this finding. */
    public static boolean mayRefute(Finding finding) {
        return RULES.containsKey(finding.checker()) || DeadEnds.concerns(finding);
    }

    public Optional<Ground> refute(Finding finding) {
        List<Rule> rules = new ArrayList<>(RULES.getOrDefault(finding.checker(), List.of()));
        if (DeadEnds.concerns(finding)) {
            rules.add(DeadEnds::refute);
        }
        // Each instance of a template has the finding's lines, and any of them may be meant.
        List<Scene> scenes = Scene.allOf(finding, code);
        return rules.stream()
                .filter(rule ->
                        scenes.stream().allMatch(scene -> rule.refute(scene).isPresent()))
                .findFirst()
                .flatMap(rule -> rule.refute(scenes.get(0)));
    }

    /** By callee, the reason that refutes the finding if the whole program shows that this callee never returns. */
    public SortedMap<String, String> doubts(Finding finding) {
        List<Scene> scenes = Scene.allOf(finding, code);
        return DeadEnds.concerns(finding) && scenes.size() == 1 ? DeadEnds.doubts(scenes.get(0)) : new TreeMap<>();
    }

    private static Map<String, List<Rule>> rules() {
        Map<String, List<Rule>> rules = new HashMap<>();
        BiConsumer<Rule, String> add = (rule, checkers) -> Stream.of(checkers.split(" "))
                .forEach(checker -> rules.computeIfAbsent(checker, unused -> new ArrayList<>())
                        .add(rule));
        add.accept(LinkerSymbols::compared, "cppcheck-comparePointers cppcheck-subtractPointers security.PointerSub");
        add.accept(
                LinkerSymbols::overrun,
                "security.ArrayBound alpha.unix.cstring.OutOfBounds cppcheck-objectIndex"
                        + " gcc-out-of-bounds gcc-array-bounds gcc-stringop-overflow gcc-stringop-overread");
        add.accept(EnclosingObjects::refute, "security.ArrayBound");
        add.accept(
                WrittenValues::refute,
                "cppcheck-uninitvar cppcheck-legacyUninitvar cppcheck-uninitStructMember"
                        + " core.UndefinedBinaryOperatorResult core.uninitialized.Assign core.uninitialized.Branch"
                        + " gcc-use-of-uninitialized-value");
        add.accept(WrittenValues::refuteArgument, "core.CallAndMessage");
        add.accept(MemberOffsets::refute, "cppcheck-comparePointers cppcheck-subtractPointers security.PointerSub");
        add.accept(EmptyBuffers::refute, "cppcheck-nullPointer");
        add.accept(WorkingFolders::refute, "cppcheck-invalidFunctionArg");
        add.accept(AnonymousMappings::refute, "cppcheck-invalidFunctionArg");
        add.accept(
                FailedStarts::leak, "cppcheck-memleak cppcheck-resourceLeak gcc-malloc-leak gcc-file-leak gcc-fd-leak");
        add.accept(FailedStarts::leakOrUse, "unix.Malloc unix.Stream");
        add.accept(UnionMembers::refute, "unix.Malloc");
        add.accept(ListMacros::removedFirst, "unix.Malloc");
        add.accept(ListMacros::nullLink, "core.NullDereference");
        add.accept(SingleEffects::refute, "cppcheck-unknownEvaluationOrder");
        add.accept(Registers::read, "cppcheck-constStatement");
        add.accept(Registers::writtenBack, "cppcheck-selfAssignment");
        add.accept(Registers::readIntoVariable, "deadcode.DeadStores");
        add.accept(NotedIdioms::topBit, "cppcheck-integerOverflow cppcheck-shiftTooManyBitsSigned");
        add.accept(NotedIdioms::endlessLoop, "gcc-infinite-loop");
        add.accept(NotedIdioms::lastValue, "cppcheck-constStatement");
        add.accept(NotedIdioms::constantLogic, "cppcheck-incorrectLogicOperator");
        add.accept(NotedIdioms::builtin, "clang-diagnostic-implicit-function-declaration");
        return Map.copyOf(rules);
    }
}
