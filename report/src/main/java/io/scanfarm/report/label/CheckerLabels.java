package io.scanfarm.report.label;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.scanfarm.common.checker.Checker;
import io.scanfarm.common.checker.Profile;
import io.scanfarm.common.finding.Severity;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Gives a checker its severity and profiles from {@code checkers.txt}, which describes its own format. */
public final class CheckerLabels {
    private static final Map<String, Label> LABELS = load();

    private CheckerLabels() {}

    private record Label(Severity severity, List<Profile> profiles, boolean onRequest) {}

    public static Checker checker(String name, String description) {
        return checker(name, description, name);
    }

    /** A checker that takes the label of a class, such as {@code cppcheck:error}, unless it has its own. */
    public static Checker checker(String name, String description, String fallback) {
        Label label = label(LABELS.containsKey(name) ? name : fallback);
        return new Checker(name, description, label.severity(), label.profiles(), label.onRequest());
    }

    public static Severity severity(String name) {
        return label(name.startsWith("clang-analyzer-") ? name.substring("clang-analyzer-".length()) : name)
                .severity();
    }

    /** The checkers that have a line of their own. */
    public static Stream<String> names() {
        return LABELS.keySet().stream().filter(name -> !name.endsWith("*")).sorted();
    }

    private static Label label(String name) {
        Label label = LABELS.get(name);
        for (int length = name.length(); label == null; length--) {
            label = LABELS.get(name.substring(0, length) + "*");
        }
        return label;
    }

    private static Map<String, Label> load() {
        Map<String, Label> labels = new HashMap<>();
        try (InputStream in = requireNonNull(CheckerLabels.class.getResourceAsStream("checkers.txt"))) {
            Label current = null;
            for (String line : new String(in.readAllBytes(), UTF_8).split("\n")) {
                List<String> words = List.of(line.strip().split(" "));
                if (line.startsWith(" ")) {
                    for (String name : words) {
                        labels.put(name, requireNonNull(current));
                    }
                } else if (!line.isEmpty() && !line.startsWith("#")) {
                    current = parse(words);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return labels;
    }

    private static Label parse(List<String> words) {
        Set<Profile> profiles = EnumSet.noneOf(Profile.class);
        for (Profile profile : Profile.values()) {
            if (words.contains(profile.label())) {
                profiles.addAll(
                        profile.compareTo(Profile.EXTREME) < 0
                                ? EnumSet.range(profile, Profile.EXTREME)
                                : Set.of(profile));
            }
        }
        return new Label(Severity.valueOf(words.get(0)), List.copyOf(profiles), words.contains("request"));
    }
}
