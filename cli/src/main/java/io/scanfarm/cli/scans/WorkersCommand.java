package io.scanfarm.cli.scans;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.cli.settings.FarmOption;
import io.scanfarm.common.Internal;
import io.scanfarm.common.api.FarmHttp;
import io.scanfarm.common.api.SharingApi;
import io.scanfarm.common.error.InputException;
import java.net.URLEncoder;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Lists and drains a farm's workers. */
@Internal
@Command(
        name = "workers",
        sortOptions = false,
        description = "List, drain or resume the farm's workers. All but listing needs an admin token.",
        customSynopsis = "scanfarm workers [OPTIONS] list | drain NAME | resume NAME | forget NAME")
public final class WorkersCommand implements Callable<ExitCode> {
    private final Environment environment;

    /** What to do. */
    enum Action {
        LIST,
        DRAIN,
        RESUME,
        FORGET
    }

    @Parameters(
            index = "0",
            paramLabel = "ACTION",
            description =
                    "A drained worker finishes its jobs and takes no more. forget takes a silent one off the list.")
    Action action = Action.LIST;

    @Parameters(index = "1", arity = "0..1", paramLabel = "NAME", description = "The worker.")
    String name = "";

    @Mixin
    FarmOption farm = new FarmOption();

    public WorkersCommand(Environment environment) {
        this.environment = environment;
    }

    @Override
    public ExitCode call() {
        if (name.isEmpty() != (action == Action.LIST)) {
            throw new InputException("write 'scanfarm workers list' or 'scanfarm workers drain|resume|forget NAME'.");
        }
        FarmHttp http = farm.require(environment);
        String path = "/workers/" + URLEncoder.encode(name, UTF_8).replace("+", "%20");
        if (action == Action.FORGET) {
            http.send("DELETE", path, null);
        } else if (action != Action.LIST) {
            http.send("POST", path + "/" + ScanTables.word(action), new byte[0]);
        }
        environment
                .console()
                .table(Stream.concat(
                                Stream.of(List.of(
                                        "NAME",
                                        "STATE",
                                        "SLOTS",
                                        "JOBS",
                                        "IMAGES",
                                        "LAST CONTACT",
                                        "FAILURES",
                                        "NOTE")),
                                http.get("/workers", SharingApi.WorkerList.class).workers().stream()
                                        .map(WorkersCommand::row))
                        .toList());
        return ExitCode.DONE;
    }

    private static List<String> row(SharingApi.WorkerStatus worker) {
        String note = Stream.of(
                        worker.problem(),
                        worker.lastFailure().isEmpty() || worker.lastFailure().equals(worker.problem())
                                ? ""
                                : "last failure: " + worker.lastFailure())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
        return List.of(
                worker.name(),
                ScanTables.word(worker.state()),
                String.valueOf(worker.slots()),
                String.valueOf(worker.jobs()),
                String.join(",", worker.images()),
                ScanTables.time(worker.lastContact()),
                String.valueOf(worker.failures()),
                note.replace('\n', ' '));
    }
}
