package io.scanfarm.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.cli.support.TestProject;
import io.scanfarm.common.files.Folders;
import io.scanfarm.report.directory.ReportReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangedUnitsIT {
    private TestProject project;

    @BeforeEach
    void commitProject(@TempDir Path home) throws IOException {
        project = new TestProject(home)
                .compiledBy("gcc -Ifirst -Isecond -c src/a.c", "gcc -Ifirst -Isecond -c lib/b.c", "gcc -c other/c.c");
        project.write("src/a.c", "#include <outer.h>\n#ifdef __clang__\n#include <clang.h>\n#endif\nint a;\n");
        project.write(
                "lib/b.c",
                "#include <twice.h>\n#include <table.def>\n#if __has_include(<optional.h>)\n#endif\nint b;\n");
        project.write("other/c.c", "int c;\n");
        project.write("second/outer.h", "#define INNER \"my $#é.h\"\n#include INNER\n");
        project.write("second/clang.h", "#include \"deep.h\"\n");
        Stream.of(
                        "second/my $#é.h",
                        "second/deep.h",
                        "first/twice.h",
                        "second/twice.h",
                        "second/table.def",
                        "README.md",
                        "CMakeLists.txt")
                .forEach(name -> project.write(name, "\n"));
        Checkouts.initialise(project);
    }

    private List<String> analysed(String... flags) {
        project.analyze("clangsa", flags);
        return project.timing().jobs().stream()
                .map(job -> Folders.name(job.file()))
                .sorted()
                .toList();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(
            delimiter = '|',
            value = {
                "a source, and prose          | echo >>other/c.c; echo >>README.md           | c.c",
                "a header of a header         | for f in second/my*; do echo >>\"$f\"; done  | a.c",
                "an include of any name       | echo >>second/table.def                      | b.c",
                "a header that only Clang sees| echo >>second/deep.h                         | a.c",
                "a deleted header             | git rm -q second/outer.h                     | a.c",
                "a deleted shadowing header   | git rm -q first/twice.h                      | b.c",
                "a new shadowing header       | echo >first/outer.h                          | a.c",
                "a header that is asked about | echo >first/optional.h                       | b.c",
                "clang-tidy's settings        | echo 'Checks: misc-*' >lib/.clang-tidy       | b.c",
                "the build                    | echo >>CMakeLists.txt                        | a.c b.c c.c"
            })
    void picksTheUnitsThatAChangeReaches(String what, String change, String units) throws IOException {
        Checkouts.succeed(project, change);

        assertThat(analysed("--changed-since", "main")).as(what).containsExactly(units.split(" "));
        assertThat(ReportReader.read(List.of(project.reports)).partial()).isTrue();
    }

    @Test
    void whatTheOtherBranchDidSinceIsNoChangeOfOurs() throws IOException {
        Checkouts.succeed(
                project,
                "git branch work; echo >>lib/b.c; git commit -qam b; git checkout -q work; echo >>src/a.c; git commit -qam a");

        assertThat(analysed("--changed-since", "main")).containsExactly("a.c");
    }

    @Test
    void aRepositoryClonedIntoTheTreeIsNewAndAnIgnoredOneCountsWhereItWasEdited() throws IOException {
        Checkouts.succeed(
                project,
                "git rm -rq --cached lib other; echo /other >.gitignore; git add .gitignore; git commit -qm out;"
                        + " for clone in lib other; do git init -q $clone; git -C $clone add -A;"
                        + " git -C $clone -c user.name=test -c user.email=test@example.invalid commit -qm start; done");
        assertThat(analysed("--changed-since", "main")).containsExactly("b.c");

        Checkouts.succeed(project, "echo >>other/c.c");
        assertThat(analysed("--changed-since", "main")).containsExactly("b.c", "c.c");
    }

    @Test
    void stagedLeavesOutWhatIsNotStaged() throws IOException {
        Checkouts.succeed(project, "echo >>second/table.def; git add -A; echo >>other/c.c");

        assertThat(analysed("--staged")).containsExactly("b.c");
    }

    @Test
    void aChangeThatReachesNoUnitPassesTheGate() throws IOException {
        Checkouts.succeed(project, "echo >>README.md; git add -A");

        assertThat(analysed("--staged")).isEmpty();
        assertThat(project.run("gate", project.reports.toString()).expect(0).out())
                .contains("partial");
    }

    @Test
    void anUnknownCommitIsAnError() {
        assertThat(project.analyze("clangsa", "--changed-since=--all").expect(1).err())
                .contains("git knows no commit '--all'");
    }
}
