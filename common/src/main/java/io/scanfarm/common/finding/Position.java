package io.scanfarm.common.finding;

/** A place that control passes on a bug path: an end of one of the arrows that viewers draw. */
public record Position(String file, Range range) {}
