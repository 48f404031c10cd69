package io.scanfarm.common.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BuildPlaceTest {
    private static final SourceRoot ROOT = new SourceRoot("/home/src");

    @Test
    void aPathNearOneBuildFolderLeadsToTheSamePlaceNearAnother() {
        String name = BuildPlace.of("/home/out/lib", ROOT).nameOf("/home/out/config.h");

        assertThat(BuildPlace.of("/var/build/lib", ROOT).pathOf(name)).contains("/var/build/config.h");
        assertThat(BuildPlace.of("/home/lib", ROOT).pathOf(name)).isEmpty();
    }

    @Test
    void otherPathsKeepTheirNames() {
        assertThat(BuildPlace.of("/home/out", ROOT).nameOf("/home/outer/a.h")).isEqualTo("/home/outer/a.h");
        assertThat(BuildPlace.of("/home/src/build", ROOT).folders()).isEmpty();
    }
}
