package io.scanfarm.worker.observe;

import io.scanfarm.common.job.Access;
import io.scanfarm.common.job.Reads;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Collects the accesses of one job, across its commands. */
public final class ReadLog {
    private static final List<String> NOT_INPUTS = List.of("/proc/", "/sys/", "/dev/");

    private final String scratch;
    private final SortedMap<String, Access> paths = new TreeMap<>();
    private Reads.Coverage coverage = Reads.Coverage.COMPLETE;
    private boolean boundToRoot;

    public ReadLog(String scratch) {
        this.scratch = scratch;
    }

    public void add(String spelling, Access access) {
        // "." can go; ".." cannot, since it may follow a link.
        String path = spelling;
        while (path.contains("/./")) {
            path = path.replace("/./", "/");
        }
        if (isInput(path)) {
            Access before = paths.get(path);
            if (before != null && (before == Access.ABSENT) != (access == Access.ABSENT)) {
                lose(Reads.Coverage.UNSTABLE);
            }
            if (before == null || before.compareTo(access) < 0) {
                paths.put(path, access);
            }
        }
    }

    /** Lowers the trust in the list; nothing raises it again. */
    public void lose(Reads.Coverage to) {
        if (to.compareTo(coverage) > 0) {
            coverage = to;
        }
    }

    /** Says that the result depends on where the checkout is. */
    public void bindToRoot() {
        boundToRoot = true;
    }

    public Reads reads() {
        return new Reads(coverage, paths, boundToRoot);
    }

    private boolean isInput(String path) {
        for (String prefix : NOT_INPUTS) {
            if (path.startsWith(prefix) && !path.startsWith("/dev/shm/")) {
                return false;
            }
        }
        return !path.startsWith(scratch) || (path.length() > scratch.length() && path.charAt(scratch.length()) != '/');
    }
}
