package io.scanfarm.coordinator.database;

/** Why an entry of the database is not a unit. */
public enum Skipped {
    ASSEMBLER("assembler"),
    LINK("link"),
    PRECOMPILED_HEADER("precompiled-header"),
    OTHER_LANGUAGE("other-language"),
    DUPLICATE("duplicate");

    private final String adjective;

    Skipped(String adjective) {
        this.adjective = adjective;
    }

    public String adjective() {
        return adjective;
    }
}
