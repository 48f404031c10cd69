package io.scanfarm.cli.service;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.cli.console.OnExit;
import io.scanfarm.cli.settings.CacheOption;
import io.scanfarm.cli.settings.ProjectSettings;
import io.scanfarm.common.queue.JobQueue;
import io.scanfarm.common.text.TextFiles;
import io.scanfarm.coordinator.Coordinator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a coordinator until it is stopped. */
@Command(
        name = "coordinator",
        sortOptions = false,
        description = "Run the farm's coordinator.",
        footer = {
            "",
            BrokerSetting.HELP,
            "SCANFARM_TOKEN is the token that clients and workers must send. Default: one kept in the data folder."
        })
public final class CoordinatorCommand implements Callable<ExitCode> {
    private static final int TOKEN_BYTES = 24;

    private final Environment environment;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Its database, blobs and cache. Default: ~/.local/share/scanfarm.")
    @Nullable
    Path data;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address to listen on. Default: ${DEFAULT-VALUE}.")
    String host = "127.0.0.1";

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The port; 0 takes a free one. Default: ${DEFAULT-VALUE}.")
    int port = 8750;

    @Mixin
    CacheOption cache = new CacheOption();

    public CoordinatorCommand(Environment environment) {
        this.environment = environment;
    }

    @Override
    public ExitCode call() throws IOException, InterruptedException {
        Path folder = data != null ? data : environment.userFolder("XDG_DATA_HOME", ".local/share");
        Optional<String> given = environment.variable("SCANFARM_TOKEN");
        Coordinator.Settings settings = new Coordinator.Settings(
                folder,
                host,
                port,
                (given.isPresent() ? given.get() : storedToken(folder)).strip(),
                cache.limit(environment, ProjectSettings.NONE));
        try (JobQueue queue = BrokerSetting.connect(environment, "scanfarm coordinator")) {
            Coordinator coordinator = new Coordinator(settings, queue, Clock.systemUTC());
            environment.console().say("Listening on http://" + host + ":" + coordinator.port());
            OnExit.serveUntilStopped(() -> {
                queue.close();
                coordinator.close();
            });
        }
        return ExitCode.DONE;
    }

    private String storedToken(Path folder) throws IOException {
        Path file = Files.createDirectories(folder).resolve("token");
        if (!Files.exists(file) || Files.size(file) == 0) {
            byte[] secret = new byte[TOKEN_BYTES];
            new SecureRandom().nextBytes(secret);
            Files.deleteIfExists(file);
            Files.createFile(file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            Files.writeString(file, HexFormat.of().formatHex(secret) + "\n");
        }
        environment.console().say("The token for SCANFARM_TOKEN is in " + file);
        return TextFiles.read(file, "token file");
    }
}
