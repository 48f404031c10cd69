package io.scanfarm.report.sarif;

import com.fasterxml.jackson.databind.JsonNode;
import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.text.TextFiles;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the line and column of a SARIF region that only has an offset. */
final class Offsets {
    private static final int FILES_KEPT = 16;
    private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");

    private final Function<String, Optional<byte[]>> contents;
    private final Memo<String, Optional<byte[]>> files = new Memo<>(FILES_KEPT);

    Offsets(Function<String, Optional<byte[]>> contents) {
        this.contents = contents;
    }

    /** Nothing if the region has no offset, or the file does not reach that far. */
    Optional<Location> startOf(JsonNode region, String file) {
        int characters = region.path("charOffset").asInt(-1);
        int bytes = region.path("byteOffset").asInt(-1);
        if (characters < 0 && bytes < 0) {
            return Optional.empty();
        }
        Optional<byte[]> content = files.get(file, () -> contents.apply(file));
        Optional<String> before = characters >= 0
                ? content.map(TextFiles::decodeKeepingLineEnds)
                        .filter(text -> characters <= text.length())
                        .map(text -> text.substring(0, characters))
                : content.filter(all -> bytes <= all.length)
                        .map(all -> TextFiles.decodeKeepingLineEnds(Arrays.copyOf(all, bytes)));
        return before.map(text -> after(text, file));
    }

    private static Location after(String text, String file) {
        int line = 1;
        int lineStart = 0;
        for (Matcher end = LINE_END.matcher(text); end.find(); line++) {
            lineStart = end.end();
        }
        return new Location(file, line, text.length() - lineStart + 1);
    }
}
