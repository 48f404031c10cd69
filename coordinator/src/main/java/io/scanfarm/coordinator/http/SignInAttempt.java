package io.scanfarm.coordinator.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.digest.Digest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A browser's sign-in at the provider. All of it is in a cookie, so the coordinator holds nothing for strangers.
 *
 * @param page the part of the pages' address after the {@code #}, to come back to
 */
record SignInAttempt(String secret, String page) {
    private static final Pattern COOKIE = Pattern.compile("([0-9a-f]{64})\\.([\\w-]*)");
    private static final Pattern PAGE = Pattern.compile("[!-~]{0,2000}");

    static SignInAttempt start(String page) {
        byte[] random = new byte[32];
        new SecureRandom().nextBytes(random);
        return new SignInAttempt(HexFormat.of().formatHex(random), page);
    }

    SignInAttempt {
        page = PAGE.matcher(page).matches() ? page : "";
    }

    static Optional<SignInAttempt> inCookie(String value) {
        return Optional.of(COOKIE.matcher(value))
                .filter(Matcher::matches)
                .filter(parts -> parts.group(2).length() % 4 != 1)
                .map(parts -> new SignInAttempt(
                        parts.group(1), new String(Base64.getUrlDecoder().decode(parts.group(2)), UTF_8)));
    }

    String cookie() {
        return secret + "." + encoded(page.getBytes(UTF_8));
    }

    /** Ties the provider's answer to this browser. */
    String state() {
        return Digest.of("state " + secret).hex();
    }

    /** Ties the identity token to it. */
    String nonce() {
        return Digest.of("nonce " + secret).hex();
    }

    /** Ties the code to it, by PKCE. */
    String verifier() {
        return Digest.of("verifier " + secret).hex();
    }

    String challenge() {
        return encoded(HexFormat.of().parseHex(Digest.of(verifier()).hex()));
    }

    private static String encoded(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
