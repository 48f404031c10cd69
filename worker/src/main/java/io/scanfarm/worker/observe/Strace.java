package io.scanfarm.worker.observe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.job.Access;
import io.scanfarm.common.job.Invocation;
import io.scanfarm.common.job.Reads;
import io.scanfarm.worker.sandbox.Scratch;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs commands under {@code strace}, and reads its log. */
public final class Strace {
    public static final String LOG = "trace";

    // readlink is left out: GCC calls it for every part of every path, and what it resolves is opened too.
    private static final String CALLS =
            "trace=?open,openat,?openat2,?stat,?lstat,?stat64,?lstat64,?newfstatat,?fstatat64,?statx,"
                    + "?access,faccessat,?faccessat2,execve,chdir,fchdir";
    private static final String UNFINISHED = " <unfinished ...>";
    private static final String RESUMED = " resumed>";

    private final ReadLog reads;
    private String directory;

    private Strace(ReadLog reads, String directory) {
        this.reads = reads;
        this.directory = directory;
    }

    /** With {@code --seccomp-bpf} only the listed calls stop the analyzer, which is what keeps this cheap. */
    public static List<String> wrap(String strace, Scratch scratch, List<String> command) {
        return wrap(strace, scratch, List.of(), command);
    }

    /** The variables, each as NAME=VALUE, are set for the command alone. */
    static List<String> wrap(String strace, Scratch scratch, List<String> variables, List<String> command) {
        List<String> wrapped = new ArrayList<>(List.of(
                strace,
                "-f",
                "--seccomp-bpf",
                "-qq",
                "-e",
                "signal=none",
                "-e",
                "verbose=none",
                "-e",
                CALLS,
                "-E",
                Invocation.TUNING,
                "-o",
                scratch.path(LOG)));
        variables.forEach(variable -> wrapped.addAll(List.of("-E", variable)));
        wrapped.add("--");
        wrapped.addAll(command);
        return wrapped;
    }

    /** Adds the accesses in the log of a command that started in {@code directory}. */
    public static void parse(String log, String directory, ReadLog reads) {
        Strace parser = new Strace(reads, directory);
        Map<String, String> unfinished = new HashMap<>();
        if (log.isEmpty()) {
            reads.lose(Reads.Coverage.UNKNOWN);
        }
        log.lines().forEach(line -> {
            int space = Math.max(0, line.indexOf(' '));
            String process = line.substring(0, space);
            String call = line.substring(space).stripLeading();
            if (call.endsWith(UNFINISHED)) {
                unfinished.put(process, call.substring(0, call.length() - UNFINISHED.length()));
            } else if (call.startsWith("<... ") && call.contains(RESUMED)) {
                parser.add(requireNonNullElse(unfinished.remove(process), "")
                        + call.substring(call.indexOf(RESUMED) + RESUMED.length()));
            } else if (!call.startsWith("+++") && !call.startsWith("---")) {
                parser.add(call);
            }
        });
    }

    /** Whether a log's relative paths may count from other folders than {@link #parse} thinks, as it follows only one. */
    public static boolean hasSeveralFolders(String log) {
        return log.contains(" chdir(")
                && log.lines()
                                .map(line -> line.split(" ", 2)[0])
                                .distinct()
                                .limit(2)
                                .count()
                        > 1;
    }

    private void add(String call) {
        int open = call.indexOf('(');
        int quote = call.indexOf('"');
        int equals = call.lastIndexOf(" = ");
        if (open < 0 || quote < open || equals < quote) {
            // fchdir, or a line that we do not understand. Calls on a null path name no file.
            if (!call.contains("NULL")) {
                reads.lose(Reads.Coverage.UNKNOWN);
            }
            return;
        }
        int end = call.indexOf('"', quote + 1);
        String path;
        if (end > 0 && call.lastIndexOf('\\', end) < quote) {
            path = call.substring(quote + 1, end);
        } else {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            end = unescape(call, quote + 1, bytes);
            path = bytes.toString(UTF_8);
        }
        if (path.isEmpty()) {
            return;
        }
        if (path.indexOf('\uFFFD') >= 0) {
            // A name that is not UTF-8 cannot be checked again.
            reads.lose(Reads.Coverage.UNSTABLE);
        } else if (!path.startsWith("/") && quote > open + 1 && !call.startsWith("AT_FDCWD", open + 1)) {
            reads.lose(Reads.Coverage.UNKNOWN);
        } else {
            record(
                    call.substring(0, open),
                    path.startsWith("/") ? path : directory + "/" + path,
                    call.substring(end),
                    call.substring(equals + 3));
        }
    }

    private void record(String name, String path, String rest, String result) {
        if (result.startsWith("-1 ENOENT") || result.startsWith("-1 ENOTDIR")) {
            reads.add(path, Access.ABSENT);
        } else if (result.startsWith("-1")) {
            reads.add(path, Access.FOUND);
        } else if (name.equals("chdir")) {
            directory = path;
        } else if (name.equals("execve")
                || (name.startsWith("open") && !rest.contains("O_WRONLY") && !rest.contains("O_PATH"))) {
            reads.add(path, Access.READ);
        } else {
            reads.add(path, Access.FOUND);
        }
    }

    /** Decodes a C string up to its closing quote, and returns where that is. */
    private static int unescape(String call, int from, ByteArrayOutputStream out) {
        int i = from;
        while (i < call.length() && call.charAt(i) != '"') {
            char c = call.charAt(i++);
            if (c != '\\' || i == call.length()) {
                out.write(c);
                continue;
            }
            int start = i;
            while (i < call.length() && i < start + 3 && call.charAt(i) >= '0' && call.charAt(i) <= '7') {
                i++;
            }
            if (i > start) {
                out.write(Integer.parseInt(call, start, i, 8));
            } else {
                char escaped = call.charAt(i++);
                int known = "ntrvf".indexOf(escaped);
                out.write(known < 0 ? escaped : "\n\t\r\013\f".charAt(known));
            }
        }
        return i;
    }
}
