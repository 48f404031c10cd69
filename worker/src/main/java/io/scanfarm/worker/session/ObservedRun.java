package io.scanfarm.worker.session;

import io.scanfarm.common.Internal;
import io.scanfarm.common.job.Reads;

/** A command that has ended, with what it alone has read. */
@Internal
public record ObservedRun(Run run, Reads reads, long runMs) {}
