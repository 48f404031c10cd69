package io.scanfarm.coordinator.schedule;

/** A listener for retries: the jobs that the farm did not manage to run at the first try. */
public interface Setbacks {
    /** Does nothing. */
    Setbacks NONE = new Setbacks() {};

    /**
     * Does nothing.
     *
     * @deprecated use {@link #NONE}
     */
    @Deprecated
    Setbacks UNHEARD = NONE;

    /** Why a job is sent again. */
    enum Cause {
        /** Its worker could not run it. */
        FAULT,
        /** Its worker died or fell silent. */
        SILENCE,
        /** The broker lost it. */
        LOST,
        /** Its worker gave it back. */
        RETURNED
    }

    default void retried(Cause cause) {}

    /** A job has used up its attempts, and goes to the dead-letter queue. */
    default void buried() {}
}
