package io.scanfarm.engine.state;

import io.scanfarm.common.Internal;
import io.scanfarm.engine.number.Ranges;
import io.scanfarm.engine.value.Symbol;
import io.scanfarm.engine.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a path knows about a symbol.
 *
 * @param formers the values that it is likely to equal, such as those of the same field before a call
 * @param used where it was dereferenced while it could still have been null
 * @param marks a bit for each {@link Mark}
 */
@Internal
public record Fact(
        Symbol symbol,
        Ranges values,
        List<Value> formers,
        @Nullable Suspicion suspicion,
        @Nullable Dereference used,
        Life life,
        int marks,
        @Nullable Limit limit,
        @Nullable Source source) {
    /** What has happened to the object behind a pointer, beyond the cells that the path has written; or how a loop counts. */
    public enum Mark {
        WRITTEN(1),
        /** It is written, and so may be the objects that it leads to. */
        CHANGED(2),
        /** The pointers in it may be kept elsewhere. */
        COPIED(4),
        /** It was allocated without a value. */
        BLANK(8),
        /** Each round adds one. */
        COUNTS_UP(16),
        COUNTS_DOWN(32),
        /** A loop changes it by other steps, so it need not reach its limit. */
        LEAPS(64);

        private final int bit;

        Mark(int bit) {
            this.bit = bit;
        }
    }

    public static Fact about(Symbol symbol) {
        return new Fact(symbol, symbol.anyValue(), List.of(), null, null, Life.BORROWED, 0, null, null);
    }

    public boolean is(Mark mark) {
        return (marks & mark.bit) != 0;
    }
    /** Whether a finding can rest on it. */
    public boolean isEvidence() {
        return suspicion != null || life instanceof Life.Owned || life instanceof Life.Freed;
    }

    public Fact withoutEvidence() {
        return withSuspicion(null).with(life instanceof Life.Borrowed ? life : Life.ESCAPED);
    }

    public Fact withValues(Ranges other) {
        return new Fact(symbol, other, formers, suspicion, used, life, marks, limit, source);
    }

    public Fact expecting(List<Value> other) {
        return new Fact(symbol, values, other, suspicion, used, life, marks, limit, source);
    }

    public Fact withSuspicion(@Nullable Suspicion other) {
        return new Fact(symbol, values, formers, other, used, life, marks, limit, source);
    }

    public Fact usedAt(Dereference use) {
        return new Fact(symbol, values, formers, suspicion, use, life, marks, limit, source);
    }

    public Fact with(Life other) {
        return new Fact(symbol, values, formers, suspicion, used, other, marks, limit, source);
    }

    public Fact with(Mark mark) {
        return new Fact(symbol, values, formers, suspicion, used, life, marks | mark.bit, limit, source);
    }

    public Fact limitedBy(@Nullable Limit other) {
        return new Fact(symbol, values, formers, suspicion, used, life, marks, other, source);
    }

    public Fact from(@Nullable Source other) {
        return new Fact(symbol, values, formers, suspicion, used, life, marks, limit, other);
    }

    /** What holds if either this or the other does. Evidence stays only if both have it, but input on one path is input. */
    public Fact or(Fact other, Symbol about) {
        boolean sameSuspicion =
                suspicion != null && other.suspicion != null && suspicion.kind() == other.suspicion.kind();
        Source either = source == null ? other.source : source;
        boolean keepsSource =
                either != null && (either.kind() != Source.Kind.ERROR_CODE || (source != null && other.source != null));
        return new Fact(
                about,
                values.union(other.values),
                formers.equals(other.formers)
                        ? formers
                        : formers.stream().filter(other.formers::contains).toList(),
                sameSuspicion ? suspicion : null,
                other.used == null ? null : used,
                life.getClass() == other.life.getClass() ? life : Life.ESCAPED,
                marks | other.marks,
                Limit.either(limit, other.limit),
                keepsSource ? either : null);
    }
}
