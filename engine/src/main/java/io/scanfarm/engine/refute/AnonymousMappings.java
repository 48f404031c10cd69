package io.scanfarm.engine.refute;

import java.util.Optional;

/** {@code mmap} takes the descriptor -1 for memory that has no file. Cppcheck's tables of the library forbid that. */
final class AnonymousMappings {
    private AnonymousMappings() {}

    static Optional<Ground> refute(Scene scene) {
        return Ground.fact(
                scene.finding().message().matches("Invalid mmap(64)?\\(\\) argument nr 5\\. The value is -1 .*")
                        && scene.finding().steps().stream()
                                .allMatch(step -> step.location().line()
                                        == scene.finding().location().line()),
                "-1 is the descriptor for a mapping without a file");
    }
}
