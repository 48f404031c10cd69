package io.scanfarm.cli.support;

import java.util.stream.Stream;

/** A project whose one bug is only seen through a chain of C++ modules. */
public final class ModuleProject {
    private ModuleProject() {}

    /** The division by zero is at {@code main.cpp:3}. */
    public static TestProject writeInto(TestProject project, String compiler) {
        project.write(
                "base.cpp",
                "module;\n#include <cstddef>\nexport module base;\nexport inline std::size_t none() { return 0; }\n");
        project.write(
                "part.cpp", "export module app:part;\nimport base;\nexport inline int parts() { return none(); }\n");
        project.write("app.cpp", "export module app;\nexport import :part;\nexport int count();\n");
        project.write("count.cpp", "module app;\nint count() { return 1; }\n");
        project.write("all.h", "import app;\n");
        project.write("main.cpp", "#include \"all.h\"\nint share(int n) {\n  return n / parts();\n}\n");
        project.write("alone.cpp", "int alone;\n");
        return project.compiledBy(Stream.of("main", "count", "app", "part", "base", "alone")
                .map(name -> compiler + " -std=c++20 -c " + name + ".cpp")
                .toArray(String[]::new));
    }
}
