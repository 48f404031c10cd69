package io.scanfarm.common.job;

import io.scanfarm.common.command.Toolchain;

/** What a compiler in an image said of itself. */
public record Probed(Toolchain toolchain) implements Outcome {}
