package io.scanfarm.coordinator.farm;

import io.scanfarm.common.Internal;

/** The farm's disk or a project's quota is full. Trying again cannot help until someone makes room. */
@Internal
public final class NoRoom extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NoRoom(String message) {
        super(message, null, false, false);
    }
}
