package io.scanfarm.common.finding;

/** A stretch of one file; both ends belong to it. */
public record Range(int startLine, int startColumn, int endLine, int endColumn) {
    public static Range at(Location location) {
        return new Range(location.line(), location.column(), location.line(), location.column());
    }
}
