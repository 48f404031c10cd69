package io.scanfarm.common.api;

/** What a token may do. */
public enum Role {
    /** Upload sources, start scans, and follow, cancel and delete its own. */
    SUBMIT,
    /** See its project's scans and results, and the farm's metrics. */
    READ,
    /** Fetch the sources of any running scan, and return results. */
    WORKER,
    /** All other roles, and manage tokens, projects, workers and the cache. */
    ADMIN,
    /** Mark its project's findings. */
    REVIEW
}
