package io.scanfarm.engine.summarise;

import io.scanfarm.engine.path.Exit;
import io.scanfarm.engine.reason.Ownership;
import io.scanfarm.engine.state.Life;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.value.Symbol;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A function that returns a new object, and on some paths also puts it into a list or a table, leaves its caller no way to tell who
 * owns it. The paths that do not register it are mostly ones that the callers rule out, so none of them counts as an allocation.
 */
final class Registrations {
    private Registrations() {}

    static List<Exit> settled(List<Exit> exits) {
        Set<Symbol> registered = new HashSet<>();
        for (Exit exit : exits) {
            if (!exit.path().isUnlikely() && exit.path().lifeOf(exit.result()) instanceof Life.Escaped) {
                registered.add(exit.result().root());
            }
        }
        return exits.stream()
                .map(exit -> registered.contains(exit.result().root()) ? givenUp(exit) : exit)
                .toList();
    }

    private static Exit givenUp(Exit exit) {
        State path = exit.path().copy();
        Ownership.giveUpIfOwned(path, exit.result());
        return new Exit(path, exit.at(), exit.result());
    }
}
