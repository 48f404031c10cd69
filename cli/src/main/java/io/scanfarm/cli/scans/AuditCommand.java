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
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Shows a farm's audit log. */
@Internal
@Command(
        name = "audit",
        sortOptions = false,
        description = "Show who did what on the farm, the newest first. It needs an admin token.")
public final class AuditCommand implements Callable<ExitCode> {
    private final Environment environment;

    @Option(names = "--project", paramLabel = "NAME", description = "Only this project's.")
    String project = "";

    @Option(names = "--limit", paramLabel = "N", description = "How many events. Default: ${DEFAULT-VALUE}.")
    int limit = 50;

    @Mixin
    FarmOption farm = new FarmOption();

    public AuditCommand(Environment environment) {
        this.environment = environment;
    }

    @Override
    public ExitCode call() {
        if (limit < 1) {
            throw new InputException("--limit must be 1 or more.");
        }
        FarmHttp http = farm.require(environment);
        List<SharingApi.AuditEvent> events = new ArrayList<>();
        List<SharingApi.AuditEvent> page;
        do {
            page = http.get(
                            "/audit?project=" + URLEncoder.encode(project, UTF_8) + "&limit=" + (limit - events.size())
                                    + (events.isEmpty()
                                            ? ""
                                            : "&before="
                                                    + events.get(events.size() - 1)
                                                            .sequence()),
                            SharingApi.AuditEvents.class)
                    .events();
            events.addAll(page);
        } while (!page.isEmpty() && events.size() < limit);
        environment
                .console()
                .table(Stream.concat(
                                Stream.of(List.of("TIME", "WHO", "ACTION", "PROJECT", "SUBJECT", "DETAIL")),
                                events.stream().map(AuditCommand::row))
                        .toList());
        return ExitCode.DONE;
    }

    /** Submitters wrote these texts, and none may pose as an event of its own. */
    private static List<String> row(SharingApi.AuditEvent event) {
        return Stream.of(
                        ScanTables.time(event.at()),
                        event.actor(),
                        event.action(),
                        event.project(),
                        event.subject(),
                        event.detail())
                .map(text -> text.replace('\n', ' '))
                .toList();
    }
}
