package io.scanfarm.coordinator.pages;

import io.scanfarm.common.Internal;
import io.scanfarm.report.html.InlinePage;
import java.util.List;

/** The two documents that the coordinator serves. Each holds all that it needs. */
public final class Pages {
    private static final String STYLES = InlinePage.viewerFiles(List.of("page.css")) + own("farm.css");
    private static final String SIGN_IN = InlinePage.assemble(own("sign-in.html"), STYLES, own("sign-in.js"));
    private static final String APPLICATION = InlinePage.assemble(
            own("farm.html"),
            STYLES,
            InlinePage.viewerFiles(List.of("dom.js", "timeline.js"))
                    + own(
                            "api.js",
                            "patch.js",
                            "chart.js",
                            "parts.js",
                            "workers.js",
                            "farm.js",
                            "scans.js",
                            "scan.js",
                            "findings.js",
                            "projects.js",
                            "usage.js",
                            "access.js",
                            "main.js"));

    private Pages() {}

    public static String application() {
        return APPLICATION;
    }

    /** The {@code problem} is markup, so it must be none of the caller's. */
    public static String signIn(String problem) {
        return signIn(problem, false);
    }

    /** As the other form. With {@code hasProvider}, it offers single sign-on first. */
    @Internal
    public static String signIn(String problem, boolean hasProvider) {
        return SIGN_IN.replace("{{provider}}", hasProvider ? "" : "hidden").replace("{{problem}}", problem);
    }

    private static String own(String... names) {
        return InlinePage.resources(Pages.class, List.of(names));
    }
}
