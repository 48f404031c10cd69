package io.scanfarm.cli.service;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.cli.console.OnExit;
import io.scanfarm.cli.settings.FarmOption;
import io.scanfarm.cli.settings.ProjectSettings;
import io.scanfarm.cli.settings.Sizes;
import io.scanfarm.common.api.DirectBlobStore;
import io.scanfarm.common.api.FarmHttp;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.queue.JobQueue;
import io.scanfarm.worker.Heartbeats;
import io.scanfarm.worker.ImagePlatforms;
import io.scanfarm.worker.JobRunner;
import io.scanfarm.worker.Slots;
import io.scanfarm.worker.Worker;
import io.scanfarm.worker.engine.Engines;
import io.scanfarm.worker.status.StatusServer;
import io.scanfarm.worker.status.WorkerMetrics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a worker until it is stopped. */
@Command(
        name = "worker",
        sortOptions = false,
        description = "Run one of the farm's workers.",
        footer = {"", BrokerSetting.HELP, "DOCKER_HOST names the Docker engine."})
public final class WorkerCommand implements Callable<ExitCode> {

    private final Environment environment;

    @Mixin
    FarmOption farm = new FarmOption();

    @Option(
            names = "--image",
            arity = "1..*",
            paramLabel = "IMAGE",
            description = "The images to run jobs in. Default: scanfarm/native.")
    List<String> images = new ArrayList<>();

    @Option(
            names = {"-j", "--jobs"},
            paramLabel = "N",
            description = "Jobs at a time. Default: one for each core.")
    int slots = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--job-memory",
            paramLabel = "SIZE",
            description = "The memory limit of each job. Default: ${DEFAULT-VALUE}.")
    String jobMemory = "4G";

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            description = "What all jobs together may expect to use. Default: four fifths of the worker's own memory.")
    @Nullable
    String memory;

    @Option(
            names = "--work",
            paramLabel = "DIR",
            description =
                    "Where sources are laid out; Docker must see it at the same path. Default: ~/.cache/scanfarm/worker.")
    @Nullable
    Path work;

    @Option(
            names = "--min-free",
            paramLabel = "SIZE",
            description = "Take no jobs while less is free in that folder. Default: ${DEFAULT-VALUE}.")
    String minFree = "200M";

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "Its name in timings. Default: the host's name and the process id.")
    @Nullable
    String name;

    @Option(
            names = "--drain",
            paramLabel = "SECONDS",
            description =
                    "After SIGTERM, how long running jobs may go on before they are given back. Default: ${DEFAULT-VALUE}.")
    int drainSeconds = 20;

    @Option(
            names = "--status-port",
            paramLabel = "PORT",
            description = "Serve /healthz, /readyz and /metrics on this port, with no token.")
    @Nullable
    Integer statusPort;

    @Option(
            names = "--status-host",
            paramLabel = "ADDRESS",
            description = "The address for that. Default: ${DEFAULT-VALUE}.")
    String statusHost = "127.0.0.1";

    @Mixin
    LogOption log = new LogOption();

    public WorkerCommand(Environment environment) {
        this.environment = environment;
    }

    @Override
    public ExitCode call() throws IOException, InterruptedException {
        log.apply();
        FarmHttp coordinator = farm.connect(environment, ProjectSettings.NONE)
                .orElseThrow(() -> new InputException("name the coordinator with --server or SCANFARM_SERVER."));
        if (slots < 1) {
            throw new InputException("-j must be 1 or more.");
        }
        String workerName =
                name != null ? name : hostName() + "-" + ProcessHandle.current().pid();
        ImagePlatforms.Settings settings = new ImagePlatforms.Settings(
                workerName,
                images.isEmpty() ? List.of("scanfarm/native") : images,
                work != null
                        ? work
                        : environment.userFolder("XDG_CACHE_HOME", ".cache").resolve("worker"),
                Sizes.parse(jobMemory, "--job-memory"),
                Sizes.parse(minFree, "--min-free"));
        WorkerMetrics metrics = new WorkerMetrics();
        Consumer<String> warn = problem -> log.warn(environment.console(), problem);
        BlobStore blobs = metrics.metered(
                new DirectBlobStore(coordinator.withRetries(warn), FarmOption.webClient(environment), warn));
        Worker worker = new Worker(
                workerName,
                blobs,
                memory == null ? Slots.ofThisMachine(slots) : new Slots(slots, Sizes.parse(memory, "--memory")),
                metrics);
        try (JobQueue queue = BrokerSetting.await(
                        environment, "scanfarm worker " + workerName, log.reminder(environment.console()));
                ImagePlatforms platforms = new ImagePlatforms(settings, environment.variables(), blobs);
                StatusServer status =
                        statusPort == null ? null : new StatusServer(statusHost, statusPort, worker, queue, metrics)) {
            metrics.watch(worker, queue);
            worker.keep(platforms.outputs());
            Engines.keepWarm();
            Consumer<JobRunner> serve = runner -> {
                worker.serve(queue, runner, 1);
                worker.serveUrgent(queue, runner);
            };
            List<JobRunner> first = platforms.runners();
            Heartbeats heartbeats = new Heartbeats(
                    coordinator,
                    worker,
                    () -> {
                        platforms.recover(worker.jobs().isEmpty(), serve);
                        return platforms.runners();
                    },
                    true);
            first.forEach(serve);
            log.say(
                    environment.console(),
                    "Worker " + workerName + " serves "
                            + platforms.platforms().stream().map(Platform::name).collect(Collectors.joining(", "))
                            + ", " + slots + " at a time"
                            + (status == null ? "" : "; its status is on port " + status.port()));
            OnExit.serveUntilStopped(() -> {
                worker.drain(Duration.ofSeconds(drainSeconds));
                queue.close();
                heartbeats.close();
                platforms.close();
            });
        }
        return ExitCode.DONE;
    }

    static String hostName() throws IOException {
        return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    }
}
