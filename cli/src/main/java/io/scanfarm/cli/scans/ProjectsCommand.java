package io.scanfarm.cli.scans;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.cli.settings.FarmOption;
import io.scanfarm.cli.settings.Sizes;
import io.scanfarm.common.Internal;
import io.scanfarm.common.api.FarmHttp;
import io.scanfarm.common.api.SharingApi;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.text.Words;
import java.net.URLEncoder;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows and sets what a farm's projects may use. */
@Internal
@Command(
        name = "projects",
        sortOptions = false,
        description = "List or set what the farm's projects may use. Setting needs an admin token.",
        customSynopsis = "scanfarm projects [OPTIONS] list | set NAME | reset NAME",
        footer = "%nThe name '*' stands for every project that has no limits of its own.")
public final class ProjectsCommand implements Callable<ExitCode> {
    private final Environment environment;

    /** What to do. */
    enum Action {
        LIST,
        SET,
        RESET
    }

    @Parameters(index = "0", paramLabel = "ACTION", description = "set keeps the limits that it is not given.")
    Action action = Action.LIST;

    @Parameters(index = "1", arity = "0..1", paramLabel = "NAME", description = "The project.")
    String name = "";

    @Option(
            names = "--weight",
            paramLabel = "N",
            description = "Its share of the slots, against the other projects that have work.")
    @Nullable
    Integer weight;

    @Option(names = "--max-slots", paramLabel = "N", description = "The most jobs at a time; 0 for no limit.")
    @Nullable
    Integer maxSlots;

    @Option(
            names = "--quota",
            paramLabel = "SIZE",
            description = "The room for its sources and results; 0 for no limit.")
    @Nullable
    String quota;

    @Option(
            names = "--keep-days",
            paramLabel = "N",
            description = "How long its scans are kept; 0 for the coordinator's --keep-days.")
    @Nullable
    Integer keepDays;

    @Mixin
    FarmOption farm = new FarmOption();

    public ProjectsCommand(Environment environment) {
        this.environment = environment;
    }

    @Override
    public ExitCode call() {
        boolean hasLimits = weight != null || maxSlots != null || quota != null || keepDays != null;
        if (name.isEmpty() != (action == Action.LIST) || hasLimits != (action == Action.SET)) {
            throw new InputException(
                    "write 'scanfarm projects list', 'scanfarm projects reset NAME', or 'scanfarm projects set NAME' with --weight, --max-slots, --quota or --keep-days.");
        }
        FarmHttp http = farm.require(environment);
        if (action == Action.SET) {
            List<SharingApi.ProjectLimits> all = list(http);
            SharingApi.ProjectLimits old = all.stream()
                    .filter(limits -> limits.project().equals(name))
                    .findFirst()
                    .orElse(all.get(0));
            http.send(
                    "PUT",
                    "/limits",
                    Json.write(new SharingApi.ProjectLimits(
                            name,
                            requireNonNullElse(weight, old.weight()),
                            requireNonNullElse(maxSlots, old.maxSlots()),
                            quota == null ? old.quotaBytes() : Sizes.parse(quota, "--quota"),
                            requireNonNullElse(keepDays, old.keepDays()))));
        } else if (action == Action.RESET) {
            http.send("DELETE", "/limits?project=" + URLEncoder.encode(name, UTF_8), null);
        }
        environment
                .console()
                .table(Stream.concat(
                                Stream.of(List.of("PROJECT", "WEIGHT", "MAX SLOTS", "QUOTA", "KEEP")),
                                list(http).stream().map(ProjectsCommand::row))
                        .toList());
        return ExitCode.DONE;
    }

    /** Those for every project come first. */
    private static List<SharingApi.ProjectLimits> list(FarmHttp http) {
        return http.get("/limits", SharingApi.ProjectList.class).projects();
    }

    private static List<String> row(SharingApi.ProjectLimits limits) {
        return List.of(
                limits.project(),
                String.valueOf(limits.weight()),
                limits.maxSlots() == 0 ? "no limit" : String.valueOf(limits.maxSlots()),
                limits.quotaBytes() == 0 ? "no limit" : Words.bytes(limits.quotaBytes()),
                limits.keepDays() == 0 ? "--keep-days" : Words.count(limits.keepDays(), "day"));
    }
}
