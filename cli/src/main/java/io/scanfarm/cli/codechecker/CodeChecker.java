package io.scanfarm.cli.codechecker;

import io.scanfarm.cli.analyze.AnalyzeCommand;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.cli.console.Parsers;
import io.scanfarm.cli.inspect.Installed;
import io.scanfarm.cli.record.LogCommand;
import io.scanfarm.cli.report.DiffCommand;
import io.scanfarm.cli.report.FixitCommand;
import io.scanfarm.cli.report.ParseCommand;
import io.scanfarm.common.Internal;
import io.scanfarm.common.error.InputException;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Stands in front of scanfarm's own commands. Under the name {@code CodeChecker} it takes every call of a command that CodeChecker
 * has. Under scanfarm's name it takes only those that scanfarm's own commands would refuse.
 */
@Internal
public final class CodeChecker {
    private static final Set<String> ONLY_THEIRS = Set.of("check", "cmd diff", "analyzer-version", "version");
    private static final Map<String, String> INSTEAD = Map.of(
            "store",
            "A farm keeps each scan's report: analyse with --server. CodeChecker's own 'store' also takes scanfarm's report directories.",
            "server",
            "'scanfarm coordinator' serves a farm's reports, and 'scanfarm parse -e html' needs no server.",
            "web-version",
            "'scanfarm --version' gives scanfarm's.",
            "cmd",
            "'scanfarm scans' lists and fetches a farm's reports, 'scanfarm review' marks findings, and 'cmd diff' compares local reports.");

    private final Environment environment;
    private final String command;
    private final List<String> words;

    public CodeChecker(List<String> arguments, Environment given) {
        int length = Math.min(
                arguments.size(),
                arguments.size() > 1 && arguments.subList(0, 2).equals(List.of("cmd", "diff")) ? 2 : 1);
        this.environment = Variables.translate(given);
        this.command = String.join(" ", arguments.subList(0, length));
        this.words = arguments.subList(length, arguments.size());
    }

    /** With CodeChecker's variables turned into scanfarm's. */
    public Environment environment() {
        return environment;
    }

    /** Whether the call is for this class. */
    public boolean takesCall() {
        if (INSTEAD.containsKey(command) || ONLY_THEIRS.contains(command)) {
            return true;
        }
        if (!Options.ALL.containsKey(command) || asksForHelp()) {
            return false;
        }
        Set<String> given = words.stream().map(word -> word.split("=", 2)[0]).collect(Collectors.toSet());
        return isCalledByItsName()
                || (command.equals("analyze")
                        && environment.variable("CC_CLANGSA_PLUGIN_DIR").isPresent())
                || options()
                        .anyMatch(option ->
                                option.fate() != Option.Fate.OWN && !Collections.disjoint(option.names(), given));
    }

    /** Whether a call that scanfarm's own command has refused has a meaning by CodeChecker's rules. */
    public boolean understands(CommandLine.ParameterException refusal) {
        if (!Options.ALL.containsKey(command)) {
            return false;
        }
        if (refusal instanceof CommandLine.UnmatchedArgumentException unknown) {
            return unknown.getUnmatched().stream()
                    .map(word -> word.split("=", 2)[0])
                    .anyMatch(word -> word.matches("--.{3,}")
                            && options()
                                            .filter(option -> option.name().startsWith(word))
                                            .count()
                                    == 1);
        }
        return refusal instanceof CommandLine.MissingParameterException
                && (command.equals("checkers") || words.stream().anyMatch(word -> word.matches("(?s)--[\\w-]+=.*")));
    }

    public ExitCode run() throws IOException {
        if (INSTEAD.containsKey(command)) {
            throw new InputException(
                    "'" + command + "' is for a CodeChecker server, which scanfarm is not. " + INSTEAD.get(command));
        }
        if (asksForHelp()) {
            printHelp();
            return ExitCode.DONE;
        }
        Call call = new CallReader(
                        command,
                        this::ownOption,
                        file -> ConfigFile.read(
                                environment.directory().resolve(file), command, environment.variables()))
                .read(words);
        explainUnused(call);
        boolean asCodeChecker = isCalledByItsName();
        return switch (command) {
            case "log" ->
                Parsers.prepare(new LogCommand(environment), call.ownArguments(), environment)
                        .call();
            case "fixit" ->
                Parsers.prepare(new FixitCommand(environment), call.ownArguments(), environment)
                        .call();
            case "analyze" -> new Scanning(environment, asCodeChecker).analyze(call);
            case "check" -> new Scanning(environment, asCodeChecker).check(call);
            case "parse" -> new Printing(environment, asCodeChecker).parse(call);
            case "cmd diff" -> new Printing(environment, asCodeChecker).diff(call);
            case "analyzers" -> new Listings(environment).analyzers(call);
            case "checkers" -> new Listings(environment).checkers(call);
            default -> new Listings(environment).version(call);
        };
    }

    /** Refuses the flags that cannot be honoured, and names those that mean nothing. */
    private void explainUnused(Call call) {
        Map<String, Set<String>> idle = new LinkedHashMap<>();
        for (Call.Given given : call.flags()) {
            Option option = given.option();
            if (option.fate() == Option.Fate.REFUSED) {
                throw new InputException(option.name() + " is not supported: " + option.remark() + ". Leave it out.");
            }
            if (option.fate() == Option.Fate.IDLE) {
                idle.computeIfAbsent(option.remark(), unused -> new LinkedHashSet<>())
                        .add(option.name());
            }
        }
        idle.forEach((why, names) -> environment
                .console()
                .say(String.join(" and ", names) + (names.size() > 1 ? " have" : " has") + " no effect: " + why + "."));
    }

    /** scanfarm's own flags, such as {@code --server}, can stand among CodeChecker's. */
    private Optional<Option> ownOption(String name) {
        Object own = switch (command) {
            case "analyze", "check" -> new AnalyzeCommand(environment);
            case "parse" -> new ParseCommand(environment);
            case "cmd diff" -> new DiffCommand(environment);
            case "fixit" -> new FixitCommand(environment);
            case "analyzers", "checkers" -> new Installed();
            default -> CommandSpec.create();
        };
        return Optional.ofNullable(
                        new CommandLine(own).getCommandSpec().optionsMap().get(name))
                .map(option -> Option.own(
                        name,
                        switch (option.arity().max()) {
                            case 0 -> Option.Values.NONE;
                            case 1 -> Option.Values.ONE;
                            default -> Option.Values.GROWING;
                        }));
    }

    private void printHelp() {
        environment
                .console()
                .print("Usage: scanfarm " + command
                        + " [OPTIONS]\nIt works as CodeChecker's command of that name, with these flags:");
        options()
                .filter(option -> option.fate() == Option.Fate.OWN || option.fate() == Option.Fate.TRANSLATED)
                .forEach(option -> environment
                        .console()
                        .print("  " + String.join(", ", option.names())
                                + (option.values() == Option.Values.NONE ? "" : " VALUE")));
        environment.console().print("docs/codechecker.md says more.");
    }

    private Stream<Option> options() {
        return Options.ALL.getOrDefault(command, List.of()).stream();
    }

    private boolean asksForHelp() {
        return words.contains("-h") || words.contains("--help");
    }

    private boolean isCalledByItsName() {
        return environment.commandLine().stream().limit(1).anyMatch("CodeChecker"::equalsIgnoreCase);
    }
}
