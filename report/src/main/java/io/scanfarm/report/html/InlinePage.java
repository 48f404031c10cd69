package io.scanfarm.report.html;

import io.scanfarm.report.page.PageParts;
import java.util.List;

/** A page with its style and its script inside it, and a policy that allows no other script. */
public final class InlinePage {
    private InlinePage() {}

    /** Some files of the report's viewer, which other pages may share, one after the other. */
    public static String viewerFiles(List<String> names) {
        return PageParts.viewerFiles(names);
    }

    /** The resources beside a class, one after the other. */
    public static String resources(Class<?> neighbour, List<String> names) {
        return PageParts.resources(neighbour, names);
    }

    /** Fills in a template's {@code {{styles}}}, {@code {{script}}} and {@code {{script-hash}}}. */
    public static String assemble(String template, String styles, String scripts) {
        return PageParts.assemble(template, styles, scripts);
    }
}
