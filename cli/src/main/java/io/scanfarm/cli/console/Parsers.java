package io.scanfarm.cli.console;

import io.scanfarm.common.Internal;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;

/** Sets the argument parser up in one way for every command. */
@Internal
public final class Parsers {
    private Parsers() {}

    /** Call it before any parser is made. picocli would open every jar in search of Groovy, and load SQL's types. */
    public static void startQuickly() {
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*");
    }

    /** Call it once the parser has all its subcommands. */
    public static CommandLine configure(CommandLine parser, Environment environment) {
        return parser.setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(30)
                .registerConverter(Path.class, environment.directory()::resolve);
    }

    /** Gives a command its arguments, and returns it. */
    public static <C> C prepare(C command, List<String> arguments, Environment environment) {
        CommandLine parser = configure(new CommandLine(command), environment);
        parser.setCommandName("scanfarm " + parser.getCommandName()).parseArgs(arguments.toArray(String[]::new));
        return command;
    }
}
