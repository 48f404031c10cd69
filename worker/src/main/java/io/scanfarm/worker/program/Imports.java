package io.scanfarm.worker.program;

import io.scanfarm.common.Internal;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.job.BlindSpot;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.common.text.Words;
import io.scanfarm.worker.session.JobFailed;
import io.scanfarm.worker.session.JobSession;
import io.scanfarm.worker.session.Run;
import io.scanfarm.worker.session.UnitNames;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs Clang's analyzer so that it imports from other units, and says what it could not import. */
@Internal
public final class Imports {
    /** Clang imports from far fewer. A larger slice only costs time, and is made if this one turns out too small. */
    private static final int NEAREST_UNITS = 400;

    /** Each of these is a large file to fetch. */
    private static final int NEAREST_TREES = 48;

    /** Not the word in a line of source that Clang quotes. */
    private static final Pattern ERROR =
            Pattern.compile("(?m)^(?:\\S.*?:\\d+:\\d+: |[\\w.-]+: )?(?:fatal )?error: (.*)$");

    private final Memo<Digest, Program> programs = new Memo<>(4);
    private final Memo<Digest, Recipe> recipes = new Memo<>(4096);

    /**
     * The run whose result stands. If importing fails, that is one without it.
     *
     * @param analyzer runs it with more options
     */
    public Run run(JobSession session, Function<Map<String, String>, Run> analyzer) {
        Digest blob =
                session.exchange().inputs(Program.OUTPUT).values().iterator().next();
        Program program = programs.get(blob, () -> session.exchange().readValue(blob, Program.class));
        String name = UnitNames.of(session);
        session.exchange().readPart(name);
        OptionalInt own = program.indexOf(name);
        if (own.isEmpty()) {
            // The failure of its index job is a blind spot already.
            return analyzer.apply(Map.of());
        }
        String problem;
        try {
            Run run = importing(session, program, own.getAsInt(), analyzer);
            if (run.succeeded()) {
                return run;
            }
            problem = session.failed(run).failure().cause();
        } catch (JobFailed e) {
            if (e.failure().kind() != Failure.Kind.CRASH) {
                throw e;
            }
            problem = e.failure().cause();
        }
        importFailed(session, "it was analysed by itself: " + problem);
        return analyzer.apply(Map.of());
    }

    private Run importing(JobSession session, Program program, int own, Function<Map<String, String>, Run> analyzer) {
        ImportFiles files = new ImportFiles(session, program, recipes);
        Slice slice =
                new Slice(program, own, program.units().get(own).facts().ast() == null ? NEAREST_UNITS : NEAREST_TREES);
        Run run = analyzer.apply(slice.definers().isEmpty() ? Map.of() : files.write(slice));
        if (!slice.covers(ImportFiles.loadedIn(run))) {
            slice = new Slice(program, own, Integer.MAX_VALUE);
            run = analyzer.apply(files.write(slice));
        }
        Set<Integer> loaded = ImportFiles.loadedIn(run);
        loaded.forEach(unit ->
                session.exchange().readPart(program.units().get(unit).facts().name()));

        slice.refusals()
                .forEach((function, refused) -> session.blindSpot(new BlindSpot(
                        BlindSpot.Cause.NOT_IMPORTED,
                        JobSpec.ForImports.ANALYZER,
                        new Location(session.root().absolute(refused.file()), 0, 0),
                        function,
                        refused.reason())));
        int limit = importLimit(session);
        if (loaded.size() >= limit && slice.leadsBeyond(loaded)) {
            session.blindSpot(BlindSpot.ofUnit(
                    BlindSpot.Cause.IMPORT_LIMIT,
                    JobSpec.ForImports.ANALYZER,
                    session.command().file(),
                    "it stopped at " + Words.count(limit, "unit")));
        }
        // Clang goes on without what it cannot load, and ends as if all were well.
        Matcher error = ERROR.matcher(run.stderr());
        if (run.succeeded() && error.find()) {
            importFailed(
                    session,
                    "some calls were not followed: "
                            + error.group(1).replace(session.scratch().inside() + "/", ""));
        }
        return run;
    }

    private static void importFailed(JobSession session, String detail) {
        session.blindSpot(BlindSpot.ofUnit(
                BlindSpot.Cause.IMPORT_FAILED,
                JobSpec.ForImports.ANALYZER,
                session.command().file(),
                detail));
        session.doNotCache();
    }

    private static int importLimit(JobSession session) {
        boolean isC = session.command().language() == Language.C;
        String set = session.settings()
                .options()
                .getOrDefault(isC ? "ctu-import-threshold" : "ctu-import-cpp-threshold", "");
        return set.matches("\\d{1,9}") ? Integer.parseInt(set) : isC ? 24 : 8;
    }
}
