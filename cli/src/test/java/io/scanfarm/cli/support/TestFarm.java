package io.scanfarm.cli.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A broker, and a coordinator and workers that are real processes, each with a folder of its own. */
public final class TestFarm implements AutoCloseable {
    public final TestBroker broker = new TestBroker();
    public final String token = UUID.randomUUID().toString();
    public final String server = "http://127.0.0.1:" + TestBroker.freePort();

    private final Path home;
    private final Map<String, Process> processes = new LinkedHashMap<>();

    public TestFarm(Path home) {
        this.home = home;
    }

    public void startCoordinator() throws IOException {
        start("coordinator", "Listening on", "coordinator", "--data", "data", "--port", server.replaceFirst(".*:", ""));
    }

    public void startWorker(String name, String... flags) throws IOException {
        start(
                name,
                " serves ",
                Stream.concat(Stream.of("worker", "--name", name, "--work", "work", "-j", "1"), Stream.of(flags))
                        .toArray(String[]::new));
    }

    public Process process(String name) {
        return processes.get(name);
    }

    /** Sends one of our processes a signal, such as STOP. */
    public void signal(String name, String signal) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder(
                                "sh",
                                "-c",
                                "kill -" + signal + " " + process(name).pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** Makes a project's commands use this farm. */
    public TestProject serving(TestProject project) {
        project.variables.putAll(Map.of("SCANFARM_SERVER", server, "SCANFARM_TOKEN", token));
        return project;
    }

    /** The answer to a GET; an empty token sends none. */
    public HttpResponse<String> get(String path, String bearer) throws IOException, InterruptedException {
        var request = HttpRequest.newBuilder(URI.create(server + path)).version(HttpClient.Version.HTTP_1_1);
        if (!bearer.isEmpty()) {
            request.header("Authorization", "Bearer " + bearer);
        }
        return HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    /** The sum of a metric's series. */
    public double metric(String name) throws IOException, InterruptedException {
        return get("/metrics", token)
                .body()
                .lines()
                .filter(line -> line.matches(name + "[ {].*"))
                .mapToDouble(line -> Double.parseDouble(line.replaceFirst(".* ", "")))
                .sum();
    }

    @Override
    public void close() {
        try (broker) {
            List<Process> all = new ArrayList<>(processes.values());
            Collections.reverse(all);
            for (Process process : all) {
                process.destroy();
                process.onExit()
                        .completeOnTimeout(process, 40, TimeUnit.SECONDS)
                        .join()
                        .destroyForcibly();
            }
        }
    }

    private void start(String name, String ready, String... arguments) throws IOException {
        TestProject folder = serving(new TestProject(home.resolve(name)));
        folder.variables.put("SCANFARM_AMQP_URI", broker.uri());
        Path log = home.resolve(name + ".log");
        Process process = folder.start(log, arguments);
        processes.put(name, process);
        Eventually.holds(name + " is ready", () -> {
            assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
            return Files.readString(log).contains(ready);
        });
    }
}
