package io.scanfarm.cli.support;

import io.scanfarm.common.files.Folders;
import io.scanfarm.report.directory.ReportReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Projects for the tests of images. */
public final class TargetProjects {
    private TargetProjects() {}

    /** A copy of the example, on a machine with no compiler and no CMake. */
    public static TestProject oven(Path home) throws IOException {
        TestProject project = withoutTools(home);
        Path example = Repository.ROOT.resolve("examples/oven-controller");
        for (String file : TestProject.filesIn(example)) {
            project.write(file, Files.readAllBytes(example.resolve(file)));
        }
        return project;
    }

    /** A C project whose list file ends with the given lines. */
    public static TestProject cmake(Path home, String lines) {
        TestProject project = withoutTools(home);
        project.write(
                "CMakeLists.txt",
                "cmake_minimum_required(VERSION 3.16)\nproject(sample C)\nenable_testing()\n" + lines);
        return project;
    }

    public static TestProject withoutTools(Path home) {
        TestProject project = new TestProject(home);
        project.variables.put("PATH", home.resolve("no-tools").toString());
        return project;
    }

    /** Runs a command on the project's folder; the flags are separated by spaces. */
    public static TestProject.Result run(TestProject project, String command, String flags) {
        return project.run(
                Stream.concat(Stream.of(command, ".", "-o", project.reports.toString()), Stream.of(flags.split(" ")))
                        .toArray(String[]::new));
    }

    /** "file:line [targets]" of each of a checker's findings. */
    public static List<String> occurrences(TestProject project, String checker) {
        return ReportReader.read(List.of(project.reports)).entries().stream()
                .filter(entry -> entry.finding().checker().equals(checker))
                .map(entry -> Folders.name(entry.finding().location().file()) + ":"
                        + entry.finding().location().line() + " " + entry.targets())
                .toList();
    }

    public static List<String> junit(TestProject project, String path) throws Exception {
        return Xml.select(Files.readAllBytes(project.reports.resolve("junit.xml")), path);
    }
}
