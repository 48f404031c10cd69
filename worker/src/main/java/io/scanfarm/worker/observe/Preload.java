package io.scanfarm.worker.observe;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.job.Access;
import io.scanfarm.common.job.Invocation;
import io.scanfarm.common.job.Reads;
import io.scanfarm.worker.natives.Natives;
import io.scanfarm.worker.sandbox.Scratch;
import java.util.List;
import java.util.stream.Stream;

/** Observes a command from inside its processes, with the libraries in {@code src/main/native/observer}. */
final class Preload {
    private static final String CALLS = "observer-calls.so";
    private static final String LOADER = "observer-loader.so";
    private static final String LOG = "reads";

    private Preload() {}

    static boolean isBuilt() {
        return Natives.find(CALLS).isPresent() && Natives.find(LOADER).isPresent();
    }

    /** The loader splits its variables at spaces and colons, and {@code env} takes a word with {@code =} for a variable. */
    static boolean canRun(String program, Scratch scratch) {
        return isBuilt() && !program.contains("=") && !scratch.inside().matches("(?s).*[\\s:$].*");
    }

    /** Changes with the libraries. */
    static Digest identity() {
        return Digest.of(Digest.of(Natives.find(CALLS).orElseThrow()) + " "
                + Digest.of(Natives.find(LOADER).orElseThrow()));
    }

    /** Gets a job's folder ready for one command, and returns the variables to start it with. */
    static List<String> prepare(Scratch scratch) {
        scratch.remove(LOG);
        return List.of("LD_PRELOAD=" + Natives.provide(CALLS, scratch), "LD_AUDIT=" + Natives.provide(LOADER, scratch));
    }

    static List<String> wrap(Scratch scratch, List<String> command) {
        return Stream.of(List.of("env", Invocation.TUNING), prepare(scratch), command)
                .flatMap(List::stream)
                .toList();
    }

    /** Returns false if some process of the command went unobserved. */
    static boolean read(Scratch scratch, ReadLog reads) {
        return parse(scratch.readText(LOG), reads);
    }

    /** {@code log.h} describes the records. */
    static boolean parse(String log, ReadLog reads) {
        int started = 1;
        int watchedCalls = 0;
        int watchedLoaders = 0;
        for (int start = 0, end = log.indexOf('\0'); end >= 0; start = end + 1, end = log.indexOf('\0', start)) {
            String path = log.substring(Math.min(start + 1, end), end);
            switch (log.charAt(start)) {
                case 'A' -> reads.add(path, Access.ABSENT);
                case 'F' -> reads.add(path, Access.FOUND);
                case 'R' -> reads.add(path, Access.READ);
                case 'C' -> watchedCalls++;
                case 'L' -> watchedLoaders++;
                case 'S' -> started++;
                case 'N' -> started--;
                default -> {
                    return false;
                }
            }
            if (path.indexOf('\uFFFD') >= 0) {
                // A name that is not UTF-8 cannot be checked again.
                reads.lose(Reads.Coverage.UNSTABLE);
            }
        }
        return log.endsWith("\0") && watchedCalls >= started && watchedLoaders >= watchedCalls;
    }
}
