package io.scanfarm.worker.session;

import io.scanfarm.common.job.Failure;

/** Ends a job whose unit cannot be analysed. */
public final class JobFailed extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Failure failure;

    JobFailed(Failure failure) {
        super(failure.cause(), null, false, false);
        this.failure = failure;
    }

    public Failure failure() {
        return failure;
    }
}
