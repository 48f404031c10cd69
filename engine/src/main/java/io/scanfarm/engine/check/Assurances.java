package io.scanfarm.engine.check;

import io.scanfarm.engine.flow.Guards;
import io.scanfarm.engine.flow.Invariants;
import io.scanfarm.engine.form.Argument;
import io.scanfarm.engine.form.Block;
import io.scanfarm.engine.form.Callee;
import io.scanfarm.engine.form.Instruction;
import io.scanfarm.engine.form.Operand;
import io.scanfarm.engine.form.Operator;
import io.scanfarm.engine.form.Spelling;
import io.scanfarm.engine.path.Access;
import io.scanfarm.engine.path.Scene;
import io.scanfarm.engine.state.Note;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.state.Suspicion;
import io.scanfarm.engine.state.Trail;
import io.scanfarm.engine.summary.Effect;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the signs that an author has a reason to count on a pointer, though a path shows it to be null. */
final class Assurances {
    private static final int DEEPEST = 6;

    private final Scene scene;
    private final Spelling spelling;
    private final Map<List<Instruction>, Boolean> guarding = new HashMap<>();

    Assurances(Scene scene) {
        this.scene = scene;
        this.spelling = scene.spelling();
    }

    boolean cover(State path, Suspicion suspicion, Access access) {
        Note cause = suspicion.note();
        if (suspicion.isNull() && suspicion.kind() != Suspicion.Kind.FAILED_ALLOCATION && isAsserted(cause, access)) {
            return true;
        }
        return switch (suspicion.kind()) {
            case ASSIGNED_NULL ->
                Invariants.isWrittenByMacro(scene.body())
                        || isUnderLaterTest(path, cause, access)
                        || passesAllAlternatives(path, cause)
                        || growsAsNeeded(cause, access);
            case TESTED_NULL -> isUnderLaterTest(path, cause, access) || goesToHandler(cause, access);
            case RETURNED_NULL, USUALLY_CHECKED -> hasTestedArgument(path, cause) || goesToHandler(cause, access);
            case FAILED_ALLOCATION -> goesToHandler(cause, access);
            default -> false;
        };
    }

    private boolean isAsserted(Note cause, Access access) {
        return Invariants.asserts(
                scene.body(),
                access.name(),
                cause.at().site().line(),
                access.note().at().site().line());
    }

    private boolean isUnderLaterTest(State path, Note cause, Access access) {
        return turnsSince(path, cause.moment())
                .anyMatch(branch -> guards(branch, access.note().at()));
    }

    /** As in {@code if (port->name) strcpy(to, find(port->name));}, where the test often makes sure that the call succeeds. */
    private boolean hasTestedArgument(State path, Note cause) {
        if (!(cause.at() instanceof Instruction.Call call)) {
            return false;
        }
        List<String> arguments = call.arguments().stream()
                .map(Argument::value)
                .filter(value -> spelling.sourceOf(value) instanceof Instruction.Load)
                .map(spelling::value)
                .toList();
        // That an argument is not null says nothing about the result.
        return turnsSince(path, 0)
                .filter(branch -> !isNullTestOf(branch, arguments))
                .anyMatch(branch ->
                        readBy(branch.condition(), DEEPEST).anyMatch(arguments::contains) && guards(branch, call));
    }

    /** A chain that compares one thing with several values, and has no {@code else}, mostly names all that it can be. */
    private boolean passesAllAlternatives(State path, Note cause) {
        Set<String> subjects = new HashSet<>();
        return turnsSince(path, cause.moment())
                .distinct()
                .filter(branch -> assigns(branch.whenTrue(), cause))
                .anyMatch(branch -> spelling.definitionOf(branch.condition()) instanceof Instruction.Compute test
                        && test.operator() == Operator.EQ
                        && !subjects.add(spelling.value(test.left())));
    }

    /** A buffer that starts as null is resized under a test of its capacity, which then starts as zero. */
    private boolean growsAsNeeded(Note cause, Access access) {
        String name = access.name().get();
        return scene.body()
                .instructions()
                .filter(each -> cause.at().site().line() <= each.site().line()
                        && each.site().line() <= access.note().at().site().line())
                .anyMatch(each -> each instanceof Instruction.Call call
                        && resizes(call)
                        && call.arguments().stream()
                                .map(argument -> spelling.value(argument.value()))
                                .anyMatch(List.of(name, "&" + name)::contains));
    }

    /** The code tests for null, and then calls through a pointer. That is mostly a handler of fatal errors. */
    private boolean goesToHandler(Note cause, Access access) {
        return scene.body().blocks().stream()
                .map(Block::last)
                .anyMatch(last -> last instanceof Instruction.Branch branch
                        && spelling.testedPointer(branch.condition()) instanceof Operand.Temporary tested
                        && (cause.at().equals(spelling.sourceOf(tested))
                                || spelling.value(tested).equals(access.name().get()))
                        && callsThroughPointer(
                                spelling.claimsNull(branch.condition(), true)
                                        ? branch.whenTrue()
                                        : branch.whenFalse()));
    }

    private boolean callsThroughPointer(int side) {
        return straightFrom(side)
                .anyMatch(each -> each instanceof Instruction.Call call
                        && call.callee().kind() == Callee.Kind.POINTER
                        && call.fate() != Instruction.Call.Fate.USED);
    }

    private boolean assigns(int side, Note cause) {
        return cause.at() instanceof Instruction.Store first
                && straightFrom(side)
                        .anyMatch(each -> each instanceof Instruction.Store store
                                && store.address().equals(first.address()));
    }

    /** What one side of a test does before it branches again, or joins the other. */
    private Stream<Instruction> straightFrom(int side) {
        List<Block> blocks = scene.body().blocks();
        int[] predecessors = scene.body().predecessorCounts();
        return Stream.iterate(
                        side,
                        index -> index >= 0 && predecessors[index] == 1,
                        index -> blocks.get(index).last() instanceof Instruction.Jump jump && jump.target() > index
                                ? jump.target()
                                : -1)
                .flatMap(index -> blocks.get(index).instructions().stream());
    }

    private boolean resizes(Instruction.Call call) {
        return scene.callees().of(call).summary().cases().stream()
                .anyMatch(way -> way.effects().stream().anyMatch(effect -> effect.kind() == Effect.Kind.FREES)
                        && (way.result().isNew()
                                || way.effects().stream()
                                        .anyMatch(effect -> effect.value().isNew())));
    }

    private boolean isNullTestOf(Instruction.Branch branch, List<String> names) {
        Operand tested = spelling.testedPointer(branch.condition());
        return tested != null && names.contains(spelling.value(tested));
    }

    private Stream<String> readBy(Operand operand, int depth) {
        Instruction definition = depth == 0 ? null : spelling.definitionOf(operand);
        return definition == null
                ? Stream.empty()
                : Stream.concat(
                        definition instanceof Instruction.Load ? Stream.of(spelling.value(operand)) : Stream.empty(),
                        definition.operands().stream().flatMap(part -> readBy(part, depth - 1)));
    }

    /** Many paths ask the same. */
    private boolean guards(Instruction.Branch branch, Instruction guarded) {
        return guarding.computeIfAbsent(
                List.of(branch, guarded), unused -> Guards.guards(scene.body(), branch, guarded));
    }

    private static Stream<Instruction.Branch> turnsSince(State path, int moment) {
        return Trail.since(path.trail(), moment, Integer.MAX_VALUE).stream()
                .flatMap(turn -> turn.at() instanceof Instruction.Branch branch ? Stream.of(branch) : Stream.empty());
    }
}
