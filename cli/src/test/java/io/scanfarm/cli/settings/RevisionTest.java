package io.scanfarm.cli.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.common.files.SourceRoot;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RevisionTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "git@example.com:acme/oven.git",
                "https://user:secret@example.com/acme/oven.git",
                "ssh://git@example.com:2222/acme/oven",
                "https://example.com/acme/oven/"
            })
    void everySpellingOfARemoteGivesTheForgesNameAndNoSecret(String url) {
        assertThat(Revision.fromRemote(url)).contains("acme/oven");
    }

    @Test
    void aPullRequestDoesNotStandForItsBranchAndAPushDoes() {
        Map<String, String> push = Map.of(
                "GITHUB_REPOSITORY",
                "acme/oven",
                "GITHUB_SHA",
                "abc",
                "GITHUB_REF_NAME",
                "main",
                "GITHUB_HEAD_REF",
                "");
        Map<String, String> request = new HashMap<>(push);
        request.putAll(Map.of("GITHUB_REF_NAME", "7/merge", "GITHUB_HEAD_REF", "main"));

        assertThat(of(push)).isEqualTo(new Revision("acme/oven", "main", "abc", true));
        assertThat(of(request)).isEqualTo(new Revision("acme/oven", "main", "abc", false));
    }

    private static Revision of(Map<String, String> variables) {
        return Revision.of(
                new SourceRoot("/src"), new Environment(variables, Path.of("/src"), null, List.of(), Instant.EPOCH));
    }
}
