package io.scanfarm.common.job;

import java.util.List;

/**
 * All that a worker learnt by running a job once.
 *
 * @param startedAt in epoch milliseconds, by the worker's clock
 * @param commands empty unless the scan keeps commands
 */
public record Attempt(Outcome outcome, Reads reads, long startedAt, Usage usage, List<Invocation> commands) {}
