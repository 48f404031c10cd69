package io.scanfarm.coordinator.database;

/** Why an entry of the database is not a unit. */
public enum Skipped {
    ASSEMBLER("assembler"),
    LINK("link"),
    PRECOMPILED_HEADER("precompiled-header"),
    OTHER_LANGUAGE("other-language"),
    DUPLICATE("duplicate"),
    /** Only a few files were asked for, so it was not read. */
    OTHER_FILE("for other files");

    private final String adjective;

    Skipped(String adjective) {
        this.adjective = adjective;
    }

    public String adjective() {
        return adjective;
    }
}
