package io.scanfarm.cli.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.cli.console.Console;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.cli.settings.FarmOption;
import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.FarmHttp;
import io.scanfarm.common.api.Role;
import io.scanfarm.common.error.InputException;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Manages a farm's tokens. */
@Command(
        name = "tokens",
        sortOptions = false,
        description = "Create, list or revoke the farm's tokens. It needs an admin token.",
        customSynopsis = "scanfarm tokens [OPTIONS] create NAME | list | revoke NAME")
public final class TokensCommand implements Callable<ExitCode> {
    private final Environment environment;

    /** What to do. */
    enum Action {
        CREATE,
        LIST,
        REVOKE
    }

    @Parameters(index = "0", paramLabel = "ACTION", description = "create prints the new token, this once.")
    Action action = Action.LIST;

    @Parameters(index = "1", arity = "0..1", paramLabel = "NAME", description = "The token's name.")
    String name = "";

    @Option(
            names = "--role",
            split = ",",
            paramLabel = "ROLE",
            description = "submit, read, review, worker or admin. Default: submit,read.")
    List<Role> roles = new ArrayList<>();

    @Option(names = "--project", paramLabel = "NAME", description = "The only project that it can use.")
    String project = "";

    @Option(
            names = "--expires",
            paramLabel = "WHEN",
            description =
                    "After a time such as 90d, 12h or 30m, or at the start of a day such as 2030-01-31, in UTC. Default: never.")
    String expires = "";

    @Mixin
    FarmOption farm = new FarmOption();

    public TokensCommand(Environment environment) {
        this.environment = environment;
    }

    @Override
    public ExitCode call() {
        if (name.isEmpty() != (action == Action.LIST)) {
            throw new InputException(
                    "write 'scanfarm tokens create NAME', 'scanfarm tokens list' or 'scanfarm tokens revoke NAME'.");
        }
        FarmHttp http = farm.require(environment);
        Console console = environment.console();
        switch (action) {
            case CREATE ->
                console.print(http.post(
                                "/tokens",
                                new Api.Grant(
                                        name,
                                        roles.isEmpty() ? List.of(Role.SUBMIT, Role.READ) : roles,
                                        project,
                                        expires.isEmpty()
                                                ? 0
                                                : Math.max(
                                                        1,
                                                        expiry(expires, Instant.now())
                                                                .toEpochMilli())),
                                Api.NewToken.class)
                        .token());
            case REVOKE -> {
                http.send("DELETE", "/tokens/" + URLEncoder.encode(name, UTF_8).replace("+", "%20"), null);
                console.say("Revoked " + name + ".");
            }
            case LIST ->
                console.table(Stream.concat(
                                Stream.of(List.of("NAME", "ROLES", "PROJECT", "EXPIRES")),
                                http.get("/tokens", Api.Grants.class).tokens().stream()
                                        .map(TokensCommand::row))
                        .toList());
        }
        return ExitCode.DONE;
    }

    private static List<String> row(Api.Grant grant) {
        return List.of(
                grant.name(),
                grant.roles().stream()
                        .map(role -> role.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(",")),
                grant.project().isEmpty() ? "(all)" : grant.project(),
                grant.expiresAt() == 0
                        ? ""
                        : Instant.ofEpochSecond(grant.expiresAt() / 1000).toString());
    }

    static Instant expiry(String text, Instant now) {
        try {
            if (text.matches("(?i)\\d{1,6}[dhms]")) {
                return now.plus(Duration.parse((text.matches("(?i).*d") ? "P" : "PT") + text));
            }
            return LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant();
        } catch (DateTimeParseException e) {
            throw new InputException(
                    "--expires: '" + text + "' is not a time. Write it like 90d, 12h, 30m or 2030-01-31.", e);
        }
    }
}
