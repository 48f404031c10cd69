package io.scanfarm.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.cli.support.Repository;
import io.scanfarm.cli.support.TestProject;
import io.scanfarm.common.process.Processes;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Real git and a real shell in a test's project. */
public final class Checkouts {
    private Checkouts() {}

    /** Runs a script that stops at its first failure, with the built scanfarm on the PATH. */
    public static Processes.Output shell(TestProject project, String script) throws IOException {
        Map<String, String> variables = new HashMap<>(project.variables);
        variables.merge("PATH", Repository.ROOT.toString(), (path, scanfarm) -> scanfarm + ":" + path);
        Optional.ofNullable(System.getenv("JAVA_HOME")).ifPresent(java -> variables.put("JAVA_HOME", java));
        return Processes.capture(List.of("/bin/sh", "-ec", script), project.root, variables, Duration.ofMinutes(5));
    }

    public static void succeed(TestProject project, String script) throws IOException {
        Processes.Output output = shell(project, script);
        assertThat(output.exitCode()).as("%s%n%s", script, output).isZero();
    }

    /** Makes the project a repository with one commit on main. */
    public static void initialise(TestProject project) throws IOException {
        succeed(
                project,
                "git init -q -b main; git config user.name test; git config user.email test@example.invalid; git add -A; git commit -qm start");
    }
}
