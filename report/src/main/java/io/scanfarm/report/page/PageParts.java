package io.scanfarm.report.page;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.Internal;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;

/** A page with its style and its script inside it, and a policy that allows no other script. */
@Internal
public final class PageParts {
    private PageParts() {}

    /** Some files of the report's viewer, which other pages may share, one after the other. */
    public static String viewerFiles(List<String> names) {
        return resources(
                PageParts.class,
                names.stream().map(name -> "/io/scanfarm/report/html/" + name).toList());
    }

    /** The resources beside a class, one after the other. */
    public static String resources(Class<?> neighbour, List<String> names) {
        StringBuilder text = new StringBuilder();
        for (String name : names) {
            try (InputStream in = requireNonNull(neighbour.getResourceAsStream(name), name)) {
                // A browser hashes the script with plain line ends, whatever the checkout had.
                text.append(TextFiles.decode(in.readAllBytes()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return text.toString();
    }

    /** Fills in a template's {@code {{styles}}}, {@code {{script}}} and {@code {{script-hash}}}. */
    public static String assemble(String template, String styles, String scripts) {
        String script = "\"use strict\";\n" + scripts;
        String hash = Base64.getEncoder()
                .encodeToString(HexFormat.of().parseHex(Digest.of(script).hex()));
        return template.replace("{{script-hash}}", hash)
                .replace("{{styles}}", styles)
                .replace("{{script}}", script);
    }
}
