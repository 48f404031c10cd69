package io.scanfarm.common.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.checker.Declaration;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.json.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

@SuppressWarnings("deprecation")
class FirstFormatTest {
    private static final CompileCommand COMMAND = new CompileCommand("/p", "/p/a", "cc", Language.C, List.of());
    private static final Platform IMAGE = new Platform("arm", Digest.of("arm"), "arm-none-eabi", List.of());

    @Test
    void aTestRunThatPosedAsAnAnalyzerBecomesItsSpecification() {
        TestRequest request = new TestRequest(true, "pid", "", 5, 2);

        ScanContext context = read(List.of(Toolchain.unaskedIn(IMAGE, COMMAND)), Map.of("test", request.toSettings()));

        assertThat(context.specOf(new Unit(0, COMMAND, 0, 0), "test"))
                .isEqualTo(new JobSpec.RunTests(JobSpec.Image.of(IMAGE), request));
        assertThat(context.analyzers()).isEmpty();
    }

    @Test
    void declaredToolsKeepTheIndicesOfTheirMadeUpToolchains() {
        Toolchain real = new Toolchain(
                "cc",
                Toolchain.Family.GCC,
                12,
                "x",
                Language.C,
                "c17",
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                new TreeMap<>(),
                null);
        Map<String, AnalyzerSettings> analyzers = new HashMap<>();
        for (String name : List.of("a-without-files", "b", "c")) {
            tool(name).addTo(analyzers.computeIfAbsent(name, unused -> AnalyzerSettings.defaults()));
        }

        ScanContext context =
                read(List.of(real, tool("c").toolchain(), tool("b").toolchain()), analyzers);

        assertThat(context.toolchains()).containsExactly(real);
        assertThat(context.specs())
                .containsExactly(
                        new JobSpec.RunTool(tool("c")),
                        new JobSpec.RunTool(tool("b")),
                        new JobSpec.RunTool(tool("a-without-files")));
        assertThat(context.settingsOf("b").options()).isEmpty();
        assertThat(Json.read(Json.write(context), ScanContext.class)).isEqualTo(context);
    }

    private static ScanContext read(List<Toolchain> toolchains, Map<String, AnalyzerSettings> analyzers) {
        return Json.read(
                Json.write(Map.of(
                        "root",
                        "/p",
                        "toolchains",
                        toolchains,
                        "analyzers",
                        analyzers,
                        "timeout_seconds",
                        9,
                        "salt",
                        "")),
                ScanContext.class);
    }

    private static Declaration tool(String name) {
        return new Declaration(
                name,
                "image",
                List.of(name),
                new TreeMap<>(),
                List.of(),
                false,
                Declaration.Scope.FILE,
                List.of(0),
                new Declaration.Output(
                        Declaration.Channel.STDOUT, Declaration.Format.SARIF, "", "", "", 1, new TreeMap<>()));
    }
}
