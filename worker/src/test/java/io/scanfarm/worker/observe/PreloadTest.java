package io.scanfarm.worker.observe;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.job.Access;
import io.scanfarm.common.job.Reads;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class PreloadTest {
    private static final String WATCHED = "L\0C\0";

    @Test
    void everyPathOfALogArrivesWithItsAccessAndACutLogIsNotWhole() {
        Random random = new Random(3);
        for (int round = 0; round < 200; round++) {
            Map<String, Access> paths = new TreeMap<>();
            StringBuilder log = new StringBuilder(WATCHED);
            for (int index = random.nextInt(8); index >= 0; index--) {
                String path = "/src/" + index + " \n\"ä\\".substring(random.nextInt(5));
                Access access = Access.values()[random.nextInt(Access.values().length)];
                paths.put(path, access);
                log.append(access.name().charAt(0)).append(path).append('\0');
            }
            ReadLog reads = new ReadLog("/scratch");

            assertThat(Preload.parse(log.toString(), reads)).isTrue();
            assertThat(reads.reads().paths()).isEqualTo(paths);
            assertThat(isWhole(log.substring(0, log.length() - 1))).isFalse();
        }
    }

    @Test
    void aProcessThatWentUnobservedMakesTheLogIncomplete() {
        assertThat(isWhole("")).isFalse();
        assertThat(isWhole("C\0")).isFalse();
        assertThat(isWhole(WATCHED + "S\0")).isFalse();
        assertThat(isWhole(WATCHED + "?\0")).isFalse();
        assertThat(isWhole(WATCHED + "S\0" + WATCHED)).isTrue();
        assertThat(isWhole(WATCHED + "S\0N\0")).isTrue();
    }

    @Test
    void aComparisonNamesWhatOnlyTheOracleSaw() {
        Reads oracle = reads(Map.of("/a", Access.READ, "/b", Access.ABSENT, "/c", Access.FOUND, "/d", Access.READ));
        Reads other = reads(Map.of("/a", Access.FOUND, "/c", Access.READ, "/d", Access.READ, "/e", Access.READ));

        assertThat(Comparisons.missedBy(other, oracle)).containsExactly("/a", "/b");
    }

    private static Reads reads(Map<String, Access> paths) {
        return new Reads(Reads.Coverage.COMPLETE, new TreeMap<>(paths), false);
    }

    private static boolean isWhole(String log) {
        return Preload.parse(log, new ReadLog("/scratch"));
    }
}
