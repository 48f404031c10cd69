package io.scanfarm.cli.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.scanfarm.cli.support.Eventually;
import io.scanfarm.cli.support.TestBroker;
import io.scanfarm.cli.support.TestCertificate;
import io.scanfarm.cli.support.TestProject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Real proxies between the clients and the coordinator, each with its default limits. */
final class Network {
    private static final String NGINX = """
        daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
        http {
          access_log access.log;
          client_body_temp_path tmp; proxy_temp_path tmp; fastcgi_temp_path tmp; uwsgi_temp_path tmp; scgi_temp_path tmp;
          server {
            listen 127.0.0.1:%1$d;
            location /farm/ { proxy_pass http://127.0.0.1:%2$d/; }
            location /strict/ { client_max_body_size 100k; proxy_pass http://127.0.0.1:%2$d/; }
            location /gone/ { proxy_pass http://127.0.0.1:%3$d/; }
            location /moved/ { rewrite ^/moved/(.*) /farm/$1 permanent; }
          }
          server {
            listen 127.0.0.1:%4$d ssl; ssl_certificate certificate.pem; ssl_certificate_key key.pem;
            location / { proxy_pass http://127.0.0.1:%2$d; }
          }
        }
        """;

    private Network() {}

    /** A proxy that runs, and its folder. */
    private record Running(Process process, Path folder, int port, int tlsPort) implements AutoCloseable {
        String address(String path) {
            return "http://127.0.0.1:" + port + path;
        }

        @Override
        public void close() {
            process.destroyForcibly().onExit().join();
        }
    }

    static void behindNginx(Arena arena) throws Exception {
        try (Running nginx = nginx(arena)) {
            TestProject project = arena.tiny("behind-nginx");
            for (String path : List.of("/farm", "/strict")) {
                String mark = "mark-" + UUID.randomUUID();
                project.write("table.txt", arena.noise(2_500_000) + mark + arena.noise(500_000));
                arena.http.set(new Relay.Trap(mark, true, true));
                project.analyze("clangsa", "--no-cache", "--server", nginx.address(path))
                        .expect(0);
                assertThat(project.places(TestProject.DIVIDE)).containsExactly("a.c:1");
            }
            assertThat(Files.readAllLines(nginx.folder().resolve("access.log")))
                    .as("an upload that was cut goes on where it was")
                    .filteredOn(line -> line.matches(".*/farm/.*offset=1000000.*"))
                    .hasSize(1);

            assertThat(refusal(project, nginx.address("/moved")))
                    .contains("a proxy", "nginx", "301", "It redirects to " + nginx.address("/farm"));
            assertThat(refusal(project, nginx.address("/gone")))
                    .contains("a proxy", "502", "It cannot reach the coordinator");
            assertThat(refusal(project, "http://127.0.0.1:" + nginx.tlsPort()))
                    .contains("a proxy", "400", "start the address with https://");
        }
    }

    static void throughTinyproxy(Arena arena) throws Exception {
        Path folder = Files.createDirectories(arena.folder("tinyproxy"));
        int port = TestBroker.freePort();
        Files.writeString(
                folder.resolve("settings"),
                "Port " + port + "\nListen 127.0.0.1\nTimeout 60\nLogLevel Connect\nLogFile \""
                        + folder.resolve("requests") + "\"\nBasicAuth dev secret\n");
        String proxy = "http://dev:secret@127.0.0.1:" + port;
        try (Running nginx = nginx(arena);
                Running tinyproxy = start(folder, port, 0, "tinyproxy", "-d", "-c", "settings")) {
            TestProject project = arena.tiny("through-tinyproxy");
            project.write("table.txt", arena.noise(1_500_000));
            project.variables.put("HTTP_PROXY", proxy);
            project.analyze("clangsa").expect(0);
            project.variables.putAll(Map.of(
                    "https_proxy",
                    proxy,
                    "SCANFARM_CA_FILE",
                    nginx.folder().resolve("certificate.pem").toString()));
            project.analyze("clangsa", "--no-cache", "--server", "https://127.0.0.1:" + nginx.tlsPort())
                    .expect(0);
            assertThat(project.places(TestProject.DIVIDE)).containsExactly("a.c:1");

            arena.farm.serviceVariables.put("HTTP_PROXY", proxy);
            try {
                arena.farm.stop(Arena.WORKERS.get(0));
                arena.farm.startWorker(Arena.WORKERS.get(0));
                arena.start(arena.project);
                arena.finishAsUndisturbed();
                assertThat(folder.resolve("requests"))
                        .content()
                        .contains(
                                "/api/v1/uploads/",
                                "CONNECT 127.0.0.1:" + nginx.tlsPort(),
                                "/api/v1/heartbeats",
                                "/api/v1/attempts");
            } finally {
                arena.farm.serviceVariables.remove("HTTP_PROXY");
                arena.farm.stop(Arena.WORKERS.get(0));
                arena.farm.startWorker(Arena.WORKERS.get(0));
            }

            project.variables.put("HTTP_PROXY", tinyproxy.address(""));
            assertThat(refusal(project, arena.farm.server)).contains("407", "user and password");
            project.variables.put("NO_PROXY", "example.com,127.0.0.0/8");
            project.run("scans", "list").expect(0);
        }
    }

    private static String refusal(TestProject project, String server) {
        return project.run("scans", "list", "--server", server).expect(1).err();
    }

    private static Running nginx(Arena arena) throws IOException {
        Path folder = Files.createTempDirectory(arena.folder(""), "nginx");
        int port = TestBroker.freePort();
        int tlsPort = TestBroker.freePort();
        TestCertificate.in(folder);
        Files.writeString(
                folder.resolve("nginx.conf"), NGINX.formatted(port, arena.http.port(), TestBroker.freePort(), tlsPort));
        return start(folder, port, tlsPort, "nginx", "-e", "stderr", "-p", folder.toString(), "-c", "nginx.conf");
    }

    private static Running start(Path folder, int port, int tlsPort, String... command) throws IOException {
        Path log = folder.resolve("log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Eventually.holds(command[0] + " listens", () -> {
            assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
            return catchThrowable(() -> new Socket(InetAddress.getLoopbackAddress(), port).close()) == null;
        });
        return new Running(process, folder, port, tlsPort);
    }
}
