package io.scanfarm.common.digest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.scanfarm.common.error.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The SHA-256 of some bytes, in lower-case hexadecimal. It is safe to use as a file name. */
public record Digest(@JsonValue String hex) {
    private static final int LENGTH = 64;

    /** Comparisons would be several times slower, since the processor cannot guess whether a digit or a letter comes next. */
    private static final boolean[] IS_DIGIT = new boolean['f' + 1];

    static {
        for (char digit : "0123456789abcdef".toCharArray()) {
            IS_DIGIT[digit] = true;
        }
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Digest {
        if (!isDigest(hex)) {
            throw new InputException("'" + hex + "' is not a SHA-256 digest of 64 lower-case hexadecimal digits");
        }
    }

    public static Digest of(byte[] content) {
        return finish(algorithm("SHA-256"), content);
    }

    public static Digest of(String text) {
        return of(text.getBytes(UTF_8));
    }

    public static Digest ofFile(Path file) throws IOException {
        MessageDigest sha = algorithm("SHA-256");
        try (InputStream in = new DigestInputStream(Files.newInputStream(file), sha)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        return finish(sha, new byte[0]);
    }

    /** The MD5 of a text, for the names and hashes that CodeChecker defines. */
    public static String md5(String text) {
        return HexFormat.of().formatHex(algorithm("MD5").digest(text.getBytes(UTF_8)));
    }

    /** Where this digest lives in a store that spreads its files over 256 folders. */
    public Path below(Path store) {
        return store.resolve(hex.substring(0, 2)).resolve(hex);
    }

    public static boolean isDigest(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= IS_DIGIT.length || !IS_DIGIT[c]) {
                return false;
            }
        }
        return text.length() == LENGTH;
    }

    @Override
    public String toString() {
        return hex;
    }

    private static Digest finish(MessageDigest sha, byte[] last) {
        return new Digest(HexFormat.of().formatHex(sha.digest(last)));
    }

    private static MessageDigest algorithm(String name) {
        try {
            return MessageDigest.getInstance(name);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has " + name, e);
        }
    }
}
