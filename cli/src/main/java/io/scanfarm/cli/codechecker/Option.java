package io.scanfarm.cli.codechecker;

import java.util.List;

/**
 * A flag of CodeChecker's, and what becomes of it.
 *
 * @param names the last one stands for all
 * @param remark why it is idle or refused
 */
record Option(List<String> names, Values values, Fate fate, String remark) {
    /** How many words it takes, as Python's argparse counts them. */
    enum Values {
        NONE,
        ONE,
        OPTIONAL,
        /** Any number. A later use replaces an earlier one. */
        LIST,
        /** Any number, and its uses add up. */
        GROWING
    }

    enum Fate {
        /** scanfarm's own command has it. */
        OWN,
        /** This package carries it out. */
        TRANSLATED,
        /** It means nothing here. */
        IDLE,
        REFUSED
    }

    static Option own(String names, Values values) {
        return new Option(List.of(names.split(" ")), values, Fate.OWN, "");
    }

    static Option translated(String names, Values values) {
        return new Option(List.of(names.split(" ")), values, Fate.TRANSLATED, "");
    }

    static Option idle(String names, Values values, String why) {
        return new Option(List.of(names.split(" ")), values, Fate.IDLE, why);
    }

    static Option refused(String names, Values values, String why) {
        return new Option(List.of(names.split(" ")), values, Fate.REFUSED, why);
    }

    String name() {
        return names.get(names.size() - 1);
    }
}
