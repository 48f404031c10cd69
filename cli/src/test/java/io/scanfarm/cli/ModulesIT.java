package io.scanfarm.cli;

import static io.scanfarm.cli.support.TestProject.DIVIDE;
import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.cli.report.Checkouts;
import io.scanfarm.cli.support.ModuleProject;
import io.scanfarm.cli.support.TestProject;
import io.scanfarm.report.directory.Timing;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModulesIT {
    private static final String GCC = "g++ -fmodules-ts";

    private TestProject project;

    @BeforeEach
    void createProject(@TempDir Path home) {
        project = new TestProject(home);
    }

    @ParameterizedTest
    @ValueSource(strings = {GCC, "clang++-22 -fprebuilt-module-path=. -fmodule-file=app=gone.pcm"})
    void aBugIsFoundThroughAChainOfImportsWhoeverBuildsThem(String compiler) {
        ModuleProject.writeInto(project, compiler)
                .analyze("clangsa clang-tidy cppcheck")
                .expect(0);

        assertThat(project.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.location().toString()).startsWith("main.cpp:3");
            assertThat(finding.steps())
                    .extracting(step -> step.location().file())
                    .contains("part.cpp", "base.cpp");
        });
        assertThat(project.timing().totals().jobs()).isEqualTo(18);
        assertThat(project.timing().steps()).hasSize(6);
    }

    @Test
    void anEditRerunsWhatImportsItAndOneFileStillGetsItsModules() {
        ModuleProject.writeInto(project, GCC)
                .analyze("clangsa", "--file", "main.cpp")
                .expect(0);
        assertThat(project.executed()).containsExactly("main.cpp clangsa");
        project.analyze("clangsa").expect(0);

        project.write("part.cpp", "export module app:part;\nexport inline int parts() { return 2; }\n");
        project.analyze("clangsa").expect(0);

        assertThat(project.executed())
                .containsExactly("app.cpp clangsa", "count.cpp clangsa", "main.cpp clangsa", "part.cpp clangsa");
        assertThat(project.findings()).isEmpty();
        project.analyze("clangsa").expect(0);
        assertThat(project.executed()).isEmpty();
        assertThat(project.timing().steps()).allMatch(Timing.Row::cached);
    }

    @ParameterizedTest
    @ValueSource(strings = {GCC, "clang++-22 -fprebuilt-module-path=."})
    void aChangeToAModuleReachesTheUnitsThatImportIt(String compiler) throws IOException {
        Checkouts.initialise(ModuleProject.writeInto(project, compiler));
        Checkouts.succeed(project, "echo >>base.cpp");

        project.analyze("clangsa", "--changed-since", "main").expect(0);

        assertThat(project.places(DIVIDE)).containsExactly("main.cpp:3");
        assertThat(project.executed()).doesNotContain("alone.cpp clangsa");
        assertThat(project.root.resolve("gcm.cache")).doesNotExist();
    }

    @Test
    void aBrokenModuleFailsItsImportersWithItsCauseAndNoOthers() {
        ModuleProject.writeInto(project, GCC).write("base.cpp", "export module base;\nint broken = nothing;\n");

        String said = project.analyze("clangsa").expect(3).err();

        assertThat(said).contains("4 units: it needs base.cpp, which failed: use of undeclared identifier 'nothing'");
        assertThat(project.timing().totals().failed()).isEqualTo(5);
    }
}
