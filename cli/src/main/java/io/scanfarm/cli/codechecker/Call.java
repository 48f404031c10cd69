package io.scanfarm.cli.codechecker;

import io.scanfarm.common.error.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/** A command line, taken apart. */
record Call(String command, List<Given> flags, List<String> operands) {
    /** One use of a flag. */
    record Given(Option option, List<String> values) {}

    boolean has(String name) {
        return flags.stream().anyMatch(given -> given.option().name().equals(name));
    }

    /** Those of the flag's last use. */
    List<String> values(String name) {
        return flags.stream()
                .filter(given -> given.option().name().equals(name))
                .reduce((earlier, later) -> later)
                .map(Given::values)
                .orElse(List.of());
    }

    Optional<String> value(String name) {
        return values(name).stream().findFirst();
    }

    /** The flag's value, which must be one of the choices; or else the first of them. */
    String choice(String name, String... choices) {
        return checked(name, value(name).orElse(choices[0]), List.of(choices));
    }

    static String checked(String name, String value, List<String> choices) {
        if (!choices.contains(value.toLowerCase(Locale.ROOT))) {
            throw new InputException(name + " takes " + String.join(", ", choices) + ", and not '" + value + "'.");
        }
        return value.toLowerCase(Locale.ROOT);
    }

    /** A part of it, for another command. */
    Call part(String otherCommand, Predicate<Option> belongs, List<String> otherOperands) {
        return new Call(
                otherCommand,
                flags.stream().filter(given -> belongs.test(given.option())).toList(),
                otherOperands);
    }

    /** The arguments for scanfarm's own command: some to start with, the flags that it knows, some more, and the operands. */
    List<String> ownArguments(List<String> before, List<String> after) {
        List<String> words = new ArrayList<>(before);
        for (int index = 0; index < flags.size(); index++) {
            Option option = flags.get(index).option();
            boolean isReplaced = option.values() == Option.Values.LIST
                    && flags.subList(index + 1, flags.size()).stream()
                            .anyMatch(later -> later.option().equals(option));
            if (option.fate() == Option.Fate.OWN && option.values() == Option.Values.NONE) {
                words.add(option.name());
            } else if (option.fate() == Option.Fate.OWN && !isReplaced) {
                flags.get(index).values().forEach(value -> words.add(option.name() + "=" + value));
            }
        }
        words.addAll(after);
        words.add("--");
        words.addAll(operands);
        return words;
    }

    List<String> ownArguments() {
        return ownArguments(List.of(), List.of());
    }
}
