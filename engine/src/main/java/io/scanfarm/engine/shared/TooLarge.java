package io.scanfarm.engine.shared;

import io.scanfarm.common.Internal;

/** Checking a program would pass a budget. */
@Internal
public final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLarge() {
        this("following its contexts takes too many steps");
    }

    public TooLarge(String reason) {
        super(reason);
    }
}
