package io.scanfarm.report.review;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.error.InputException;
import io.scanfarm.common.text.TextFiles;
import io.scanfarm.report.source.SourceLines;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** A file that is not Unicode does not say what its bytes mean, and reasons are kept for years: a guess must show. */
public final class CodePages {
    private CodePages() {}

    /** Whether {@link TextFiles} has to take the file for Windows-1252. */
    public static boolean isGuessed(Path file) {
        byte[] content = SourceLines.readFile(file.toString()).orElse(new byte[0]);
        boolean wide = new String(content, ISO_8859_1).contains("\0");
        return !wide && !Arrays.equals(content, new String(content, UTF_8).getBytes(UTF_8));
    }

    /** The text of a file in the encoding that the user named. */
    static String read(Path file, String encoding) throws IOException {
        try {
            return TextFiles.decode(
                    Files.readString(file, Charset.forName(encoding)).getBytes(UTF_8));
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "there is no encoding '" + encoding + "'. Name one like windows-1251 or shift_jis.", e);
        } catch (CharacterCodingException e) {
            throw new InputException(
                    file + " is not in " + encoding + ". Name another encoding, or save the sheet as CSV UTF-8.", e);
        }
    }
}
