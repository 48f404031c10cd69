package io.scanfarm.worker.cppcheck;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.job.Invocation;
import io.scanfarm.common.json.Json;
import io.scanfarm.worker.preprocess.OwnHeaders;
import io.scanfarm.worker.sandbox.Scratch;
import io.scanfarm.worker.session.JobSession;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What Cppcheck's whole-program checkers need to know of one unit. Cppcheck writes it into its build folder.
 *
 * @param file portable
 * @param facts the {@code FileInfo} elements
 * @param addonFacts one JSON object a line
 * @param systemFolders whose headers are not the project's
 */
record Summary(String file, String facts, String addonFacts, List<String> systemFolders) {
    /** Its name among the outputs is this, and the unit's. */
    static final String OUTPUT = "summary ";

    static final String ADDON_SUFFIX = ".ctu-info";

    private static final Pattern FILE_INFO = Pattern.compile("(?s)<FileInfo .*?</FileInfo>");
    private static final Pattern WHOLE_PROGRAM =
            Pattern.compile("ctu.*|unusedFunction|staticFunction|misra-c20\\d\\d-(2\\.[345]|5\\.[6-9]|8\\.[567])");

    /** Whether a checker needs all units to be right. */
    static boolean isWholeProgram(CppcheckXml.Message message) {
        return WHOLE_PROGRAM.matcher(message.id()).matches();
    }

    /** That of the run that has just ended. */
    static Summary read(JobSession session) {
        Scratch scratch = session.scratch();
        String name = Folders.name(
                analysisFiles(scratch).values().stream().findFirst().orElse("none"));
        String facts = FILE_INFO
                .matcher(scratch.readText(name))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.joining("\n"));
        // Newer versions escape each slash in their JSON.
        String addonFacts = scratch.readText(name + ADDON_SUFFIX)
                .replace(scratch.inside().replace("/", "\\/"), scratch.inside())
                .replace(scratch.inside(), Invocation.SCRATCH);
        return new Summary(
                session.root().portable(session.command().file()),
                facts.replace(scratch.inside(), Invocation.SCRATCH),
                addonFacts,
                OwnHeaders.systemFolders(session));
    }

    /** By source, the file in the build folder that has its facts. Cppcheck lists them as {@code FILE:CONFIGURATION:SOURCE}. */
    static Map<String, String> analysisFiles(Scratch scratch) {
        Map<String, String> files = new LinkedHashMap<>();
        scratch.readText("files.txt")
                .lines()
                .map(line -> line.split("::", 2))
                .filter(fields -> fields.length == 2)
                .forEach(fields -> files.putIfAbsent(fields[1], fields[0]));
        return files;
    }

    Summary withAddonFactsOf(Summary other) {
        return new Summary(file, facts, other.addonFacts, systemFolders);
    }

    /** An add-on also sees the macros in branches that are not compiled, and would call them unused. */
    Summary withoutMacros(Predicate<Location> isSkipped) {
        StringBuilder kept = new StringBuilder();
        for (String line :
                addonFacts.lines().filter(text -> text.startsWith("{")).toList()) {
            JsonNode fact = Json.read(line.getBytes(UTF_8), JsonNode.class);
            if (fact.path("summary").asText().equals("MisraMacro") && fact.path("data") instanceof ArrayNode macros) {
                macros.removeIf(macro -> isSkipped.test(new Location(
                        macro.path("file").asText(), macro.path("line").asInt(), 0)));
                kept.append(fact);
            } else {
                kept.append(line);
            }
            kept.append('\n');
        }
        return new Summary(file, facts, kept.toString(), systemFolders);
    }
}
