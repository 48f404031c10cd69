package io.scanfarm.engine.finding;

import io.scanfarm.common.Internal;
import io.scanfarm.common.finding.Severity;
import java.util.EnumSet;
import java.util.Locale;

/** The checkers, as users switch and see them. */
@Internal
public enum Check {
    NULL_DEREFERENCE(
            Severity.HIGH,
            476,
            "EXP34-C",
            "A pointer is dereferenced on a path where the function's own code shows it to be null."),
    POSSIBLE_NULL(
            Severity.MEDIUM,
            476,
            "EXP34-C",
            "A pointer that can be null is dereferenced, though the code around it may rule that out."),
    NULL_RESULT(Severity.HIGH, 690, "EXP34-C", "A call can return null, and its result is dereferenced with no test."),
    NULL_ALLOCATION(
            Severity.MEDIUM, 690, "ERR33-C", "An allocation can fail, and its result is dereferenced with no test."),
    USUALLY_CHECKED(
            Severity.MEDIUM,
            690,
            "EXP34-C",
            "Most callers test a function's result for null, and this one dereferences it with no test."),
    NULL_ARGUMENT(Severity.HIGH, 476, "EXP34-C", "A null pointer is passed to a function that dereferences it."),
    ERROR_POINTER(
            Severity.HIGH,
            253,
            "ERR33-C",
            "A call can return an error code as a pointer, and its result is dereferenced with no test for that."),
    LATE_NULL_CHECK(
            Severity.MEDIUM, 476, "EXP34-C", "A pointer is tested for null after every path has dereferenced it."),
    DROPPED_RESULT(
            Severity.MEDIUM, 252, "EXP12-C", "Nearly all callers check a function's result, and this one drops it."),
    UNINITIALISED_OUTPUT(
            Severity.HIGH,
            457,
            "EXP33-C",
            "A call can fail without writing its output, and the output is read all the same."),
    LEAK(
            Severity.MEDIUM,
            401,
            "MEM31-C",
            "Memory or another resource is neither released nor handed on before the function returns."),
    DOUBLE_FREE(Severity.HIGH, 415, "MEM30-C", "Memory or another resource is released twice."),
    USE_AFTER_FREE(Severity.HIGH, 416, "MEM30-C", "Memory is used after it was freed."),
    LOCK_KEPT(Severity.HIGH, 667, "", "A function gives a lock back on some paths, and returns with it on another."),
    NON_HEAP_FREE(Severity.HIGH, 590, "MEM34-C", "Memory that was not allocated is freed."),
    UNINITIALISED(Severity.HIGH, 457, "EXP33-C", "A variable or new memory is read on a path that has not written it."),
    OUT_OF_BOUNDS(
            Severity.HIGH,
            119,
            "ARR30-C",
            "An index or a length can pass the limits of its object, here or in a function that is called."),
    STRING_OVERREAD(
            Severity.HIGH,
            170,
            "STR32-C",
            "A string is read up to its terminator, after a copy that may have left it without one."),
    NEGATIVE_RESULT(
            Severity.HIGH,
            129,
            "ERR33-C",
            "A call can fail with a negative result, and that is used as an index or a length."),
    UNSIGNED_ERROR_CODE(
            Severity.HIGH,
            195,
            "INT31-C",
            "An unsigned value is tested as if it could be negative, so a failure goes unnoticed."),
    OVERFLOW_BEFORE_WIDENING(
            Severity.MEDIUM,
            190,
            "INT18-C",
            "A product or a shift can overflow before its result is given a wider type."),
    SIGN_EXTENSION(
            Severity.MEDIUM,
            194,
            "INT31-C",
            "A shift reaches the sign bit, and the sign spreads through a wider unsigned type."),
    DIVISION_BY_ZERO(
            Severity.HIGH,
            369,
            "INT33-C",
            "A divisor is untrusted input that can be zero, or zero is passed to a function that divides by it."),
    MISSING_ERROR_CODE(Severity.HIGH, 393, "", "A function has failed, but returns a status that means success."),
    REDUNDANT_TEST(
            Severity.MEDIUM, 561, "MSC12-C", "An earlier test decides this one, so the code behind it never runs."),
    MISSED_TIMEOUT(
            Severity.MEDIUM,
            193,
            "",
            "A loop counts down past zero when it times out, and the test after it looks for zero."),
    UNUSED_VALUE(Severity.HIGH, 1164, "MSC12-C", "A call only works out a value, and that value is dropped."),
    TAINTED_COMMAND(Severity.HIGH, 78, "ENV33-C", "Untrusted input becomes part of a command."),
    TAINTED_FORMAT(Severity.HIGH, 134, "FIO30-C", "Untrusted input becomes part of a format."),
    LOST_UPDATE(
            Severity.HIGH,
            362,
            "CON43-C",
            "A handler or a task can write shared memory between a read and the write that follows from it."),
    TORN_ACCESS(
            Severity.HIGH,
            362,
            "CON43-C",
            "Shared memory is wider than the core moves at once, and a handler or a task can come between the parts."),
    STALE_CHECK(
            Severity.HIGH,
            367,
            "CON43-C",
            "A handler or a task can change shared memory between a check and the use that it guards."),
    INTERLEAVED_ACCESS(
            Severity.MEDIUM,
            362,
            "CON43-C",
            "A handler or a task can replace a value that is used twice, or see one that is half made."),
    UNGUARDED_ACCESS(
            Severity.MEDIUM,
            362,
            "CON43-C",
            "Other functions protect some shared memory from a handler or a task, and this one does not."),
    MISSING_VOLATILE(
            Severity.HIGH,
            733,
            "",
            "A loop waits for a handler or a task to change a variable that is neither volatile nor atomic."),
    INTERRUPTS_LEFT_OFF(
            Severity.HIGH,
            667,
            "",
            "A function unmasks interrupts on some paths, and returns with them masked on another."),
    UNSAFE_IN_HANDLER(Severity.HIGH, 663, "", "An interrupt handler reaches the allocator, or a call that can block."),
    LOCK_ORDER(
            Severity.HIGH,
            833,
            "CON35-C",
            "Two locks are taken in one order here, and in the opposite order elsewhere.");

    public static final String ANALYZER = "scanfarm";

    private final Severity severity;
    private final int cwe;
    private final String cert;
    private final String description;

    Check(Severity severity, int cwe, String cert, String description) {
        this.severity = severity;
        this.cwe = cwe;
        this.cert = cert;
        this.description = description;
    }

    /** Such as {@code scanfarm-null-result}. */
    public String checkerName() {
        return ANALYZER + "-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether it is about interrupts and tasks. Those findings are made for a whole program, and a unit's check only passes them on. */
    public boolean isAboutRaces() {
        return EnumSet.range(LOST_UPDATE, LOCK_ORDER).contains(this);
    }

    public Severity severity() {
        return severity;
    }

    public int cwe() {
        return cwe;
    }

    /** The CERT C rule or recommendation; empty if none fits. */
    public String cert() {
        return cert;
    }

    public String description() {
        return description;
    }
}
