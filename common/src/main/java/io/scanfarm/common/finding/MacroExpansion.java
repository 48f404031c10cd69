package io.scanfarm.common.finding;

/** What a macro on a bug path became. */
public record MacroExpansion(Location location, String name, String expansion) {}
