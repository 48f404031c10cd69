package io.scanfarm.worker.cmake;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.text.ShellWords;
import io.scanfarm.worker.session.JobSession;
import io.scanfarm.worker.session.Run;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Lets a build start the target's programs. CMake puts the emulator before a test only if the test names a CMake
 * target, and a container has no {@code binfmt_misc} for the tests that name a file. So such a file is moved
 * aside, and a script takes its place.
 */
final class ForeignPrograms {
    private static final String EMULATOR = """
            #!/bin/sh
            [ ! -e "$1.foreign" ] || exec "$@"
            exec %s "$@"
            """;
    // Bytes 18 and 19 of an ELF file name its processor.
    private static final String WRAP = """
            for program; do
              if cmp -s -n 4 "$program" /bin/sh && ! cmp -s -i 18 -n 2 "$program" /bin/sh; then
                program=$(realpath "$program")
                mv "$program" "$program.foreign" && cp "$TMPDIR/foreign" "$program" && chmod +x "$program"
              fi
            done
            """;
    private static final String STAND_IN = """
            #!/bin/sh
            exec %s "$(realpath "$0").foreign" "$@"
            """;

    private ForeignPrograms() {}

    /** Writes the emulator that CMake is told of, and returns its path. */
    static String emulator(JobSession session) {
        return session.scratch()
                .writeProgram("emulate", EMULATOR.formatted(words(session)).getBytes(UTF_8));
    }

    /** Makes each program that a test starts directly go through the emulator. */
    static void wrapTests(JobSession session, BuildFolder build) {
        if (session.platform().tools().emulator().isEmpty()) {
            return;
        }
        Run listing = session.run(List.of("ctest", "--show-only=json-v1"), build.inside());
        Set<String> programs = new TreeSet<>();
        try {
            for (JsonNode test : Json.mapper().readTree(listing.stdout()).path("tests")) {
                programs.add(test.path("command").path(0).asText());
            }
        } catch (JsonProcessingException e) {
            throw session.failed(
                    listing, Failure.Kind.INPUT, "CTest cannot list the tests: " + Cmake.cause(listing.stderr()));
        }
        programs.removeIf(program -> !program.startsWith(build.inside() + "/"));
        session.support("foreign", STAND_IN.formatted(words(session)));
        session.run(
                Stream.concat(Stream.of("sh", "-c", WRAP, "sh"), programs.stream())
                        .toList(),
                build.inside());
    }

    private static String words(JobSession session) {
        return ShellWords.join(session.platform().tools().emulator());
    }
}
