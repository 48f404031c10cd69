package io.scanfarm.common.finding;

import java.util.function.UnaryOperator;

/** A place in a file. Lines and columns count from 1; column 0 means the whole line. */
public record Location(String file, int line, int column) {
    public Location withFile(UnaryOperator<String> rename) {
        return new Location(rename.apply(file), line, column);
    }

    @Override
    public String toString() {
        return file + ":" + line + ":" + column;
    }
}
