package io.scanfarm.worker.program;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.RootMark;
import io.scanfarm.common.json.Json;
import io.scanfarm.worker.analyzer.Inquiry;
import io.scanfarm.worker.meaning.ClangOptions;
import io.scanfarm.worker.session.JobSession;
import io.scanfarm.worker.session.Run;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes the files from which Clang learns what it may import, and reads from its output what it did import. */
final class ImportFiles {
    private static final String INDEX = "definitions.txt";
    private static final String INVOCATIONS = "invocations.yml";
    private static final Pattern LOADED = Pattern.compile("(?m)^CTU loaded AST file: (?:.*/)?unit-(\\d+)(?:\\.ast)?$");

    private final JobSession session;
    private final Program program;
    private final Memo<Digest, Recipe> recipes;
    /** By a recipe's support files, their folder. */
    private final Map<Map<String, String>, String> folders = new HashMap<>();

    ImportFiles(JobSession session, Program program, Memo<Digest, Recipe> recipes) {
        this.session = session;
        this.program = program;
        this.recipes = recipes;
    }

    /** Returns Clang's options. */
    Map<String, String> write(Slice slice) {
        StringBuilder index = new StringBuilder();
        boolean withLengths = Inquiry.major(session.analyzer().version()) >= 14;
        slice.definers()
                .forEach((usr, unit) -> index.append(withLengths ? usr.getBytes(UTF_8).length + ":" : "")
                        .append(usr)
                        .append(' ')
                        .append(nameOf(unit))
                        .append('\n'));
        session.support(INDEX, index.toString());

        // The keys need not be the sources' paths, so one source can have several variants.
        SortedMap<String, List<String>> invocations = new TreeMap<>();
        Map<Digest, String> trees = new HashMap<>();
        for (int unit : new TreeSet<>(slice.definers().values())) {
            UnitFacts facts = program.units().get(unit).facts();
            Digest tree = facts.ast();
            if (tree == null) {
                invocations.put(session.scratch().path(nameOf(unit)), commandOf(facts, nameOf(unit)));
            } else {
                trees.put(tree, nameOf(unit));
            }
        }
        session.exchange()
                .readAll(
                        trees.keySet(),
                        (tree, content) -> session.scratch().write(requireNonNull(trees.get(tree)), content));
        return Map.of(
                "experimental-enable-naive-ctu-analysis",
                "true",
                "display-ctu-progress",
                "true",
                "ctu-dir",
                session.scratch().inside(),
                "ctu-index-name",
                INDEX,
                "ctu-invocation-list",
                session.support(INVOCATIONS, new String(Json.write(invocations), UTF_8)));
    }

    /** The units' indices. */
    static Set<Integer> loadedIn(Run run) {
        return LOADED.matcher(run.stderr())
                .results()
                .map(line -> Integer.parseInt(line.group(1)))
                .collect(Collectors.toSet());
    }

    private String nameOf(int unit) {
        return "unit-" + unit + (program.units().get(unit).facts().ast() == null ? "" : ".ast");
    }

    private List<String> commandOf(UnitFacts unit, String name) {
        Recipe recipe = recipes.get(unit.recipe(), () -> session.exchange().readValue(unit.recipe(), Recipe.class));
        List<String> command = new ArrayList<>(List.of(session.analyzer().program()));
        command.addAll(
                recipe.flagsFor(folders.computeIfAbsent(recipe.supportFiles(), this::writeSupport), session.root()));
        command.addAll(ClangOptions.forImport(name, command, session));
        command.add(session.root().absolute(unit.file()));
        return command;
    }

    private String writeSupport(Map<String, String> files) {
        String folder = "support-" + folders.size();
        String path = session.scratch().emptyFolder(folder);
        files.forEach((name, text) ->
                session.support(folder + "/" + Folders.name(name), RootMark.show(text, session.root())));
        return path;
    }
}
