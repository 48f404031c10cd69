package io.scanfarm.cli.codechecker;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.cli.support.Repository;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SearchPath;
import io.scanfarm.common.process.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/** The guide's table says what becomes of each of CodeChecker's flags. */
class GuideTest {
    private static final Pattern CODE = Pattern.compile("`([^`]+)`");
    private static final Pattern FLAG_IN_HELP = Pattern.compile("(?:^  |, )(--?[a-z][\\w-]*)");

    @Test
    void theTableHasEveryFlagWithItsFate() throws IOException {
        Map<String, String> expected = new TreeMap<>();
        Options.ALL.forEach((command, options) -> options.forEach(option -> option.names()
                .forEach(name -> expected.put(
                        command + " " + name,
                        switch (option.fate()) {
                            case OWN, TRANSLATED -> "Honoured";
                            case IDLE -> "No effect";
                            case REFUSED -> "Refused";
                        }))));

        assertThat(table()).containsExactlyInAnyOrderEntriesOf(expected);
    }

    @Test
    void theTableHasEveryFlagOfAnInstalledCodeChecker() throws IOException {
        Optional<Path> installed = SearchPath.of(System.getenv())
                .find("CodeChecker")
                .filter(program -> !Folders.canonical(program).endsWith("scanfarm"));
        Assumptions.assumeTrue(installed.isPresent(), "CodeChecker is not on the PATH");
        List<String> flags = new ArrayList<>();
        for (String command : Options.ALL.keySet()) {
            List<String> call = Stream.concat(
                            Stream.of(installed.get().toString()), Stream.of((command + " --help").split(" ")))
                    .toList();
            Processes.capture(call, Repository.ROOT, System.getenv(), Duration.ofMinutes(1))
                    .stdout()
                    .lines()
                    .filter(line -> line.matches("  --?[a-z][\\w-]*(?:$|,| {2}| [A-Z{\\[]| checker/).*"))
                    .flatMap(line -> FLAG_IN_HELP
                            .matcher(line.replaceFirst("(?<=\\S) {2}.*", ""))
                            .results())
                    .forEach(flag -> flags.add(command + " " + flag.group(1)));
        }
        flags.removeIf(flag -> flag.matches(".* (-h|--help)"));

        assertThat(flags).contains("analyze --saargs").isSubsetOf(table().keySet());
    }

    /** By command and flag. */
    private static Map<String, String> table() throws IOException {
        Map<String, String> fates = new TreeMap<>();
        for (String line : Files.readAllLines(Repository.ROOT.resolve("docs/codechecker.md"))) {
            String[] cells = line.split(" ?\\| ?");
            if (cells.length == 4 && cells[3].matches("(Honoured|No effect|Refused).*")) {
                List<String> commands = cells[1].equals("All") ? List.copyOf(Options.ALL.keySet()) : codeIn(cells[1]);
                commands.forEach(command ->
                        codeIn(cells[2]).forEach(flag -> fates.put(command + " " + flag, cells[3].split("[.:,]")[0])));
            }
        }
        return fates;
    }

    private static List<String> codeIn(String cell) {
        return CODE.matcher(cell).results().map(code -> code.group(1)).toList();
    }
}
