package io.scanfarm.common.job;

import java.util.List;

/** The files that a job was asked to find, by portable path. */
public record FileList(List<String> files) implements Outcome {}
