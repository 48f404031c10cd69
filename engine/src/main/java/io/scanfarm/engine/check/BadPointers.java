package io.scanfarm.engine.check;

import io.scanfarm.engine.finding.Check;
import io.scanfarm.engine.form.Callee;
import io.scanfarm.engine.form.Instruction;
import io.scanfarm.engine.form.Operand;
import io.scanfarm.engine.form.Site;
import io.scanfarm.engine.path.Access;
import io.scanfarm.engine.path.Observer;
import io.scanfarm.engine.path.Scene;
import io.scanfarm.engine.rule.Support;
import io.scanfarm.engine.state.Note;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.state.Suspicion;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Reports the dereference of a pointer that the evidence shows to be null or an error code. */
final class BadPointers implements Observer {
    private final Scene scene;
    private final Reports reports;
    private final Assurances assurances;

    /** By callee. A function that trusts one callee several times gets one finding. */
    private final Map<String, Instruction> firstCalls = new HashMap<>();

    BadPointers(Scene scene, Reports reports) {
        this.scene = scene;
        this.reports = reports;
        this.assurances = new Assurances(scene);
    }

    @Override
    public void dereferences(State path, Access access) {
        Suspicion suspicion = path.suspicionOf(access.pointer());
        if (suspicion == null || suspicion.kind() == Suspicion.Kind.UNSET || !isCredible(suspicion, access)) {
            return;
        }
        Check check = assurances.cover(path, suspicion, access) ? Check.POSSIBLE_NULL : checkOf(suspicion, access);
        Callee giver = suspicion.source();
        if (giver != null
                && check != Check.NULL_ALLOCATION
                && check != Check.POSSIBLE_NULL
                && !firstCalls
                        .computeIfAbsent(giver.key(), unused -> suspicion.note().at())
                        .equals(suspicion.note().at())) {
            return;
        }
        reports.add(check, suspicion.note().at(), () -> {
            Report report = Report.onPath(check, path, suspicion.note(), access, message(check, suspicion, access));
            Callee source = suspicion.source();
            return check == Check.USUALLY_CHECKED && source != null
                    ? report.backedBy(new Report.Backing(
                            source.key(), source.shown(), Support::nullChecks, "test the result for null"))
                    : report;
        });
    }

    private static Check checkOf(Suspicion suspicion, Access access) {
        return switch (suspicion.kind()) {
            case RETURNED_NULL -> Check.NULL_RESULT;
            case FAILED_ALLOCATION -> Check.NULL_ALLOCATION;
            case USUALLY_CHECKED -> Check.USUALLY_CHECKED;
            case ERROR_POINTER -> Check.ERROR_POINTER;
            default -> access.callee() == null ? Check.NULL_DEREFERENCE : Check.NULL_ARGUMENT;
        };
    }

    /** Whether it is an element with a variable index. An empty array is often null, and its count then keeps the code away. */
    private boolean isIndexed(Access access) {
        Instruction at = access.note().at();
        Instruction part = access.callee() == null && !(at instanceof Instruction.Call)
                ? scene.spelling().definitionOf(at.operands().get(0))
                : null;
        part = part instanceof Instruction.Field field ? scene.spelling().definitionOf(field.base()) : part;
        return part instanceof Instruction.Element element
                && element.length() == 0
                && !(element.index() instanceof Operand.Constant)
                && scene.spelling().sourceOf(element.index()) instanceof Instruction.Load;
    }

    private boolean namesAlike(Note test, Access access) {
        Operand tested = test.at() instanceof Instruction.Branch branch
                ? scene.spelling().testedPointer(branch.condition())
                : null;
        String name = access.name().get();
        return tested == null
                || name.contains("…")
                || Pattern.compile("\\W*" + Pattern.quote(scene.spelling().value(tested)) + "(?!\\w)")
                        .matcher(name)
                        .lookingAt();
    }

    private boolean isCredible(Suspicion suspicion, Access access) {
        Site cause = suspicion.note().at().site();
        Site use = access.note().at().site();
        return switch (suspicion.kind()) {
            // Under another name, the author has tested something else, such as the end of a list.
            case TESTED_NULL -> namesAlike(suspicion.note(), access) && !isIndexed(access);
            // A macro that uses a call's result on the spot is mostly an assertion in a test.
            case USUALLY_CHECKED, RETURNED_NULL ->
                (!use.inMacro() || cause.inMacro() || Math.abs(use.line() - cause.line()) > 1) && !isIndexed(access);
            default -> true;
        };
    }

    private static String message(Check check, Suspicion suspicion, Access access) {
        Callee source = suspicion.source();
        Callee user = access.callee();
        String name = access.name().get();
        String fate = user == null ? "is dereferenced" : "is passed to '" + user.shown() + "', which dereferences it";
        if (source == null) {
            return name.equals("NULL") ? "Null " + fate : "'" + name + "' is null here, and " + fate;
        }
        String subject = name.startsWith(source.shown() + "(") ? "its result " : "'" + name + "' ";
        return switch (check) {
            case USUALLY_CHECKED ->
                "Most callers test the result of '" + source.shown() + "' for null, but here " + subject + fate;
            case ERROR_POINTER -> "'" + source.shown() + "' can give an error pointer, and " + subject + fate;
            default -> "'" + source.shown() + "' can give null, and " + subject + fate;
        };
    }
}
