package io.scanfarm.worker.docker;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.concurrent.Threads;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** A Docker engine on loopback whose containers never run. It refuses the requests that match a pattern, and closes each connection unannounced. */
final class FakeEngine implements AutoCloseable {
    /** Each as method and path. */
    final List<String> requests = new CopyOnWriteArrayList<>();

    final DockerEngine engine;

    private final ServerSocket server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    private final List<Socket> connections = new CopyOnWriteArrayList<>();

    FakeEngine(String refused) throws IOException {
        engine = new DockerEngine(Map.of("DOCKER_HOST", "tcp://127.0.0.1:" + server.getLocalPort()));
        Threads.start("fake-engine", () -> {
            while (!server.isClosed()) {
                answer(server.accept(), refused);
            }
            return true;
        });
    }

    private void answer(Socket connection, String refused) throws IOException {
        connections.add(connection);
        List<String> head = new BufferedReader(new InputStreamReader(connection.getInputStream(), UTF_8))
                .lines()
                .takeWhile(line -> !line.isEmpty())
                .toList();
        String request = head.get(0).replaceFirst("(\\?| HTTP).*", "");
        requests.add(request);
        if (request.endsWith("/attach")) {
            connection
                    .getOutputStream()
                    .write("HTTP/1.1 101 UPGRADED\r\nConnection: Upgrade\r\nUpgrade: tcp\r\n\r\n".getBytes(UTF_8));
            return;
        }
        String answer = request.matches(refused)
                ? json(500, "{\"message\":\"permission denied\"}")
                : json(200, "{\"Id\":\"1\"}");
        connection.getOutputStream().write(answer.getBytes(UTF_8));
        connection.shutdownOutput();
    }

    private static String json(int status, String body) {
        return "HTTP/1.1 " + status + " \r\nContent-Length: " + body.length() + "\r\n\r\n" + body;
    }

    void endContainers() throws IOException {
        for (Socket connection : connections) {
            connection.close();
        }
    }

    @Override
    public void close() throws IOException {
        try (server;
                engine) {
            endContainers();
        }
    }
}
