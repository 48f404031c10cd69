package io.scanfarm.cli.analyze;

import static io.scanfarm.cli.support.TestProject.DIVIDE;
import static io.scanfarm.cli.support.TestProject.dividingBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.cli.support.TestProject;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.process.Processes;
import io.scanfarm.common.text.ShellWords;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A project's own arguments, checks and plug-ins. */
class OwnChecksIT {
    @TempDir
    Path home;

    private TestProject project;

    @BeforeEach
    void createProject() {
        project = new TestProject(home).compiledBy("gcc -c a.c");
        project.write("a.c", "#ifndef LANES\n#define LANES 1\n#endif\n" + dividingBy("LANES"));
    }

    @Test
    void aFileOfArgumentsAndWhatItNamesAreInputs() {
        project.variables.put(
                "BOARD",
                project.write("../board/lanes.h", "#define LANES 0\n")
                        .normalize()
                        .toString());
        project.write("clang.txt", "-include $(BOARD)\r\n");
        project.write(
                "tidy.txt",
                "-checks=readability-identifier-length -config='{CheckOptions: {readability-identifier-length.MinimumParameterNameLength: 1}}'");
        project.write("cppcheck.txt", "-DLANES=0");
        String[] flags = {"--saargs", "clang.txt", "--tidyargs", "tidy.txt", "--cppcheckargs", "cppcheck.txt"};

        project.analyze("clangsa clang-tidy cppcheck", flags).expect(0);
        assertThat(project.findings())
                .extracting(Finding::checker)
                .containsExactlyInAnyOrder(DIVIDE, "cppcheck-zerodiv", "readability-identifier-length");

        project.write("../board/lanes.h", "#define LANES 2\n");
        project.write("cppcheck.txt", "-DLANES=0 --suppress=zerodiv:" + project.root + "/a.c");
        project.analyze("clangsa clang-tidy cppcheck", flags).expect(0);
        assertThat(project.findings()).extracting(Finding::checker).containsExactly("readability-identifier-length");
        assertThat(project.executed()).containsExactly("a.c clangsa", "a.c cppcheck");
    }

    @Test
    void argumentsAlsoApplyToAnImportedUnit() {
        project.write("a.c", "int lanes(void);\n" + dividingBy("lanes()"));
        project.write("b.c", "int lanes(void) {\n#ifdef NONE\n  return 0;\n#endif\n  return 1;\n}\n");

        project.compiledBy("gcc -c a.c", "gcc -c b.c")
                .analyze("clangsa", "--ctu", "--analyzer-config", "clangsa:arguments=-DNONE")
                .expect(0);

        assertThat(project.places(DIVIDE)).containsExactly("a.c:2");
    }

    @Test
    void aCheckerThatOnlyTheArgumentsSwitchOnIsReported() {
        project.write("a.c", "int f(void) { return *(int *)0x1000; }\nvoid g(int **p) { *p = (int *)0x2000; }\n");

        project.analyze(
                        "clangsa",
                        "--analyzer-config",
                        "clangsa:arguments=-Xclang -analyzer-checker=alpha.core.FixedAddr")
                .expect(0);

        assertThat(project.places("alpha.core.FixedAddr")).containsExactly("a.c:2");
    }

    @Test
    void customChecksRun() {
        project.write(".clang-tidy", """
                Checks: '-*,custom-*'
                CustomChecks:
                  - Name: no-division
                    Query: match binaryOperator(hasOperatorName("/")).bind("it")
                    Diagnostic: [{BindName: it, Message: this processor cannot divide, Level: Warning}]
                """);

        project.analyze("clang-tidy").expect(0);
        assertThat(project.places("custom-no-division")).containsExactly("a.c:4");

        project.analyze("clang-tidy", "-d", "custom-no-division").expect(0);
        assertThat(project.findings()).isEmpty();
    }

    @Test
    void aPluginsCheckerRunsAndAMissingOneFailsTheJob() throws IOException {
        project.write("../plugin.cpp", """
                #include <clang/StaticAnalyzer/Core/BugReporter/BugReporter.h>
                #include <clang/StaticAnalyzer/Core/Checker.h>
                #include <clang/StaticAnalyzer/Frontend/CheckerRegistry.h>
                using namespace clang;
                using namespace ento;
                struct Names : Checker<check::ASTDecl<FunctionDecl>> {
                  void checkASTDecl(const FunctionDecl *function, AnalysisManager &, BugReporter &reporter) const {
                    reporter.EmitBasicReport(function, this, "Name", "House rules", "no prefix", PathDiagnosticLocation(function, reporter.getSourceManager()));
                  }
                };
                extern "C" void clang_registerCheckers(CheckerRegistry &registry) { registry.addChecker<Names>("house.Names", ""); }
                extern "C" const char clang_analyzerAPIVersionString[] = CLANG_ANALYZER_API_VERSION_STRING;
                """);
        Processes.Output built = Processes.capture(
                ShellWords.split(
                        "g++ -w -shared -fPIC -fno-rtti -DNDEBUG -I/usr/lib/llvm-22/include plugin.cpp -o house.so"),
                home,
                System.getenv(),
                Duration.ofMinutes(3));
        assertThat(built.exitCode()).as(built.stderr()).isZero();

        project.analyze("clangsa", "-e", "house.Names", "--analyzer-config", "clangsa:plugins=../house.so")
                .expect(0);

        assertThat(project.places("house.Names")).containsExactly("a.c:4");
        project.analyze("clangsa", "-e", "house.Nmaes", "--analyzer-config", "clangsa:plugins=../house.so")
                .expect(3);
        assertThat(project.analyze("clang-tidy", "--analyzer-config", "clang-tidy:plugins=absent.so")
                        .expect(3)
                        .err())
                .contains("cannot load its plug-in");
    }
}
