package io.scanfarm.engine.reason;

import io.scanfarm.common.Internal;
import io.scanfarm.engine.form.Type;
import io.scanfarm.engine.number.Ranges;
import io.scanfarm.engine.state.Entry;
import io.scanfarm.engine.state.Fact;
import io.scanfarm.engine.state.Source;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.value.Cell;
import io.scanfarm.engine.value.Origin;
import io.scanfarm.engine.value.Symbol;
import io.scanfarm.engine.value.Value;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads and writes a path's memory. Different pointers are taken to point to different objects. */
@Internal
public final class Memory {
    private Memory() {}

    public static Value load(State state, Value address, Type type) {
        Symbol base = address.symbol();
        if (base == null) {
            return Value.of(state.symbols().made(0, type));
        }
        Cell cell = Cell.at(base, address.offset(), type);
        Entry entry = state.entryOf(cell);
        if (entry != null && !entry.stale()) {
            return entry.value();
        }
        if (type.isPointer()
                && base.origin() instanceof Origin.Indexed
                && base.root().startsAtParameter()) {
            // A summary cannot name this element, so any of them may be kept or freed.
            Ownership.giveUpContents(state, address);
        }
        boolean untouched = entry == null && !isChanged(state, base.root()) && !readsOtherCells(state, cell);
        Symbol content = untouched
                ? state.symbols().contentOf(cell, type)
                : state.symbols().made(1 + state.symbols().numberOf(cell), type);
        if (entry != null && !state.symbols().forgotten().equals(entry.value().symbol())) {
            Expectations.follow(state, content, entry.value());
        }
        Source source = entry == null && !type.isPointer() ? Sources.untrusted(Sources.of(state, address)) : null;
        if (source != null) {
            Sources.set(state, Value.of(content), source);
        }
        state.put(new Entry(cell, Value.of(content), entry != null && entry.written(), false));
        return Value.of(content);
    }

    public static void store(State state, Value address, Type type, Value value) {
        Symbol base = address.symbol();
        if (base == null) {
            Ownership.giveUp(state, value);
            return;
        }
        Cell cell = Cell.at(base, address.offset(), type);
        noteWrite(state, base.root());
        Strings.noteStore(state, cell, value);
        Symbol held = value.root();
        boolean staysInSight =
                Ownership.isPrivate(state, base) || (base.startsAtParameter() && (held == null || !held.isLocal()));
        if (!base.equals(base.root()) || !staysInSight) {
            Ownership.giveUp(state, value);
        }
        if (base.origin() instanceof Origin.Indexed element) {
            // The index can be that of any element.
            overwrite(state, address, element.length() > 0 ? element.length() * element.size() : Long.MAX_VALUE);
        } else {
            outdate(
                    state,
                    entry -> entry.root().equals(base)
                            && !entry.cell().equals(cell)
                            && (entry.cell().overlaps(cell)
                                    || !entry.cell().base().equals(base)));
        }
        if (type.isPointer() && address.offset() == 0 && base.origin() instanceof Origin.Content link) {
            // An element's link back leads to the pointer that holds the element, as in `*element->previous = next`.
            Value element = Value.of(link.cell().base());
            outdate(
                    state,
                    entry -> entry.value().equals(element) && !entry.root().isLocal());
        }
        state.put(new Entry(cell, value, true, false));
    }

    /** At most so many bytes from an address get unknown values. */
    public static void overwrite(State state, Value address, long bytes) {
        Symbol root = address.root();
        if (root != null) {
            noteWrite(state, root);
            state.learn(state.about(root).with(Fact.Mark.WRITTEN));
            outdate(state, entry -> {
                long distance = entry.cell().offset() - address.offset();
                return entry.root().equals(root)
                        && (!entry.cell().base().equals(root)
                                || !root.equals(address.symbol())
                                || ((distance >= 0 || entry.cell().isAboutString()) && distance < bytes));
            });
        }
    }

    /** An object that has just been overwritten holds input, whatever the path has seen in it before. */
    public static void fillWithInput(State state, Value address, Source source) {
        state.setCells(state.cells()
                .changed((number, entry) -> entry.stale() && entry.root().equals(address.root()) ? null : entry));
        Sources.set(state, address, source);
    }

    /** An object gets unknown values, and so do those that it leads to. */
    public static void change(State state, Value address) {
        Symbol root = address.root();
        if (root == null || !root.type().isPointer()) {
            return;
        }
        noteWrite(state, root);
        Set<Symbol> reached = new LinkedHashSet<>(List.of(root));
        Predicate<Entry> isReached = entry -> leadsTo(reached, entry.root());
        for (int known = 0; known < reached.size(); ) {
            known = reached.size();
            for (Entry entry : state.cells().values()) {
                Symbol next = entry.value().root();
                if (next != null && next.type().isPointer() && !entry.stale() && isReached.test(entry)) {
                    reached.add(next);
                }
            }
        }
        for (Symbol each : reached) {
            if (!leadsTo(Set.of(root), each.parent())) {
                state.learn(state.about(each).with(Fact.Mark.CHANGED));
            }
        }
        outdate(state, isReached);
    }

    /**
     * Code runs that can write any object but the function's private ones. A valid pointer in an object that the code was not given
     * is taken to stay, since a function could not rely on its own arguments otherwise.
     */
    public static void changeGlobals(State state) {
        state.changeGlobals();
        outdate(state, false, entry -> {
            Symbol root = entry.root();
            Symbol held = entry.value().root();
            boolean stays = !root.startsAtGlobal()
                    && !root.isLocal()
                    && (entry.cell().isAboutString()
                            || (held != null
                                    && held.type().isPointer()
                                    && !Bounds.of(state, held).equals(Ranges.ZERO)));
            return !stays && !Ownership.isPrivate(state, root);
        });
    }

    /** A local variable's lifetime begins. */
    public static void declare(State state, Symbol address) {
        state.setCells(state.cells().changed((number, entry) -> entry.root().equals(address) ? null : entry));
        state.setFacts(state.facts().changed((id, fact) -> id == address.id() ? null : fact));
    }

    /** Whether nothing can have written a cell of a local variable, or of new memory, yet. */
    public static boolean isUnset(State state, Cell cell) {
        Symbol base = cell.base();
        if (!base.equals(base.root())) {
            return isBlank(state, base.root());
        }
        return cell.offset() >= 0
                && startsBlank(state, base)
                && state.cells().values().stream()
                        .noneMatch(entry -> entry.cell().overlaps(cell)
                                || (entry.root().equals(base)
                                        && !entry.cell().base().equals(base)));
    }

    /** The same for a whole object. */
    public static boolean isBlank(State state, Symbol root) {
        return startsBlank(state, root) && !isWritten(state, root);
    }

    static boolean isWritten(State state, Symbol root) {
        return isChanged(state, root)
                || state.cells().values().stream()
                        .anyMatch(entry -> entry.written() && entry.root().equals(root));
    }

    private static boolean startsBlank(State state, Symbol root) {
        return (root.isLocal() || state.about(root).is(Fact.Mark.BLANK))
                && Ownership.isPrivate(state, root)
                && !isChanged(state, root);
    }

    /** The chosen cells may have changed. What they held may live on in them, so it escapes. */
    public static void outdate(State state, Predicate<Entry> chosen) {
        outdate(state, true, chosen);
    }

    /** A local variable that is handed over on purpose is an output, so it is not expected to keep its value. */
    private static void outdate(State state, boolean onPurpose, Predicate<Entry> chosen) {
        List<Entry> outdated = new ArrayList<>();
        for (Entry entry : state.cells().values()) {
            if ((!entry.stale() || (onPurpose && entry.root().isLocal())) && chosen.test(entry)) {
                outdated.add(entry);
            }
        }
        for (Entry entry : outdated) {
            state.put(
                    onPurpose && entry.root().isLocal()
                            ? new Entry(entry.cell(), Value.of(state.symbols().forgotten()), entry.written(), true)
                            : entry.outdated());
            if (entry.written()) {
                Ownership.giveUp(state, entry.value());
            }
        }
    }

    private static void noteWrite(State state, Symbol root) {
        if (!root.isLocal() && !root.startsAtParameter() && !Ownership.isPrivate(state, root)) {
            state.changeGlobals();
        }
    }

    private static boolean leadsTo(Set<Symbol> objects, @Nullable Symbol other) {
        return other != null && (objects.contains(other) || leadsTo(objects, other.parent()));
    }

    private static boolean isChanged(State state, Symbol root) {
        if (state.about(root).is(Fact.Mark.WRITTEN)
                || (state.hasChangedGlobals()
                        && (root.startsAtGlobal() || (root.isLocal() && !Ownership.isPrivate(state, root))))) {
            return true;
        }
        for (Symbol each = root; each != null; each = each.parent()) {
            if (state.about(each).is(Fact.Mark.CHANGED)) {
                return true;
            }
        }
        return false;
    }

    /** Whether it may be a written cell under another index or type. What such a cell holds then escapes. */
    private static boolean readsOtherCells(State state, Cell cell) {
        boolean any = false;
        Symbol root = cell.base().root();
        for (Entry entry : state.cells().values()) {
            if (entry.written()
                    && entry.root().equals(root)
                    && (!root.equals(cell.base()) || entry.cell().overlaps(cell))) {
                Ownership.giveUp(state, entry.value());
                any = true;
            }
        }
        return any;
    }

    /** Whether an object points to itself, as the head of a ring does. To a loop over the ring, the head looks like an element. */
    public static boolean isRing(State state, Value pointer) {
        Symbol root = pointer.root();
        return state.cells().values().stream()
                .anyMatch(entry -> entry.root().equals(root)
                        && entry.root().equals(entry.value().root()));
    }
}
