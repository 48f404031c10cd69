package io.scanfarm.report.fix;

import io.scanfarm.common.finding.Location;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns a file's byte offsets into lines and columns. */
public final class SourceText {
    private final int[] lineStarts;
    private final int size;

    public SourceText(byte[] content) {
        size = content.length;
        lineStarts = IntStream.rangeClosed(0, size)
                .filter(i -> i == 0
                        || content[i - 1] == '\n'
                        || (content[i - 1] == '\r' && (i == size || content[i] != '\n')))
                .toArray();
    }

    int size() {
        return size;
    }

    /** The column counts bytes, as the analyzers' do. */
    public Location locate(String file, int offset) {
        int found = Arrays.binarySearch(lineStarts, Math.max(0, offset));
        int line = found >= 0 ? found : -found - 2;
        return new Location(file, line + 1, offset - lineStarts[line] + 1);
    }
}
