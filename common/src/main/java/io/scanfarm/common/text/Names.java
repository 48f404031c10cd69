package io.scanfarm.common.text;

import io.scanfarm.common.Internal;

/** The form of a name that ends up in queue names, paths and metrics. */
@Internal
public final class Names {
    private Names() {}

    public static boolean isValid(String text) {
        return text.matches("[A-Za-z0-9][\\w.-]{0,63}");
    }
}
