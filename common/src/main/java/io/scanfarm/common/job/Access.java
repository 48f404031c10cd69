package io.scanfarm.common.job;

/** What a job learnt of a path. Of two accesses to one path, the later constant says more. */
public enum Access {
    /** It looked, and nothing was there. */
    ABSENT,
    /** It saw that a file or folder is there. */
    FOUND,
    /** It read the file or listed the folder. */
    READ
}
