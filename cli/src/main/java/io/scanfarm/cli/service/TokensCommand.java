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
                                new Api.Grant(name, roles.isEmpty() ? List.of(Role.SUBMIT, Role.READ) : roles, project),
                                Api.NewToken.class)
                        .token());
            case REVOKE -> {
                http.send("DELETE", "/tokens/" + URLEncoder.encode(name, UTF_8), null);
                console.say("Revoked " + name + ".");
            }
            case LIST ->
                console.table(Stream.concat(
                                Stream.of(List.of("NAME", "ROLES", "PROJECT")),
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
                grant.project().isEmpty() ? "(all)" : grant.project());
    }
}
