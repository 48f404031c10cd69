package io.scanfarm.coordinator.access;

import io.scanfarm.common.Internal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What a provider says of someone, in a token that has been verified. A claim that is not a list has one value. */
@Internal
public record Claims(Map<String, List<String>> values) {
    public List<String> all(String name) {
        return values.getOrDefault(name, List.of());
    }

    /** The value of the first of these claims that has one. */
    public Optional<String> first(String... names) {
        return Stream.of(names)
                .flatMap(name -> all(name).stream())
                .filter(value -> !value.isEmpty())
                .findFirst();
    }
}
