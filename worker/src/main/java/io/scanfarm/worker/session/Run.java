package io.scanfarm.worker.session;

import io.scanfarm.common.job.Invocation;

/** A command that has ended by itself. */
public record Run(Invocation command, int exitCode, String stdout, String stderr) {
    public boolean succeeded() {
        return exitCode == 0;
    }

    public String output() {
        return stdout + stderr;
    }
}
