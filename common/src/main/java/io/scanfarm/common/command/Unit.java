package io.scanfarm.common.command;

/**
 * A translation unit of a scan.
 *
 * @param id its number among the scan's units
 * @param toolchain its index among the scan's toolchains
 * @param sourceBytes the size of its source, which stands in for its run time until there is history
 */
public record Unit(int id, CompileCommand command, int toolchain, long sourceBytes) {}
