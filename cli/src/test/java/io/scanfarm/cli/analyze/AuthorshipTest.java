package io.scanfarm.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AuthorshipTest {
    @Test
    void aRemoteBecomesAWebAddressWithoutItsSecret() {
        assertThat(Stream.of(
                        "https://ci:secret@example.com/team/oven.git",
                        "git@example.com:team/oven.git",
                        "ssh://git@example.com:2222/team/oven/"))
                .map(Authorship::pagesOf)
                .containsOnly("https://example.com/team/oven");
        assertThat(Authorship.pagesOf("/srv/git/oven")).isEmpty();
    }

    @Test
    void aLineBeyondAShallowCloneOrNotYetCommittedHasNoAuthor() {
        String blame = "a".repeat(40) + " 1 3 1\nauthor one\nboundary\n\tauthor x\n" + "0".repeat(40)
                + " 2 4 1\nauthor Not Committed Yet\n\tx\n" + "b".repeat(40) + " 2 5 1\nauthor two\n\tboundary\n";

        assertThat(Authorship.parse(blame, false)).containsOnlyKeys(3, 5);
        assertThat(Authorship.parse(blame, true)).isEqualTo(Map.of(5, new Authorship.Line("two", "b".repeat(40))));
    }
}
