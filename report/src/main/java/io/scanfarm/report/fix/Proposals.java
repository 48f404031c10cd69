package io.scanfarm.report.fix;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.text.TextFiles;
import io.scanfarm.report.directory.Origin;
import io.scanfarm.report.directory.Report;
import io.scanfarm.report.source.SourceLines;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;

/** Reads {@code fixit/*.yaml}, as scanfarm or clang-tidy wrote them. */
public final class Proposals {
    private final YAMLMapper yaml;
    private final Map<String, Optional<Source>> sources = new HashMap<>();

    private record Source(SourceText text, Digest digest) {}

    private Proposals() {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        yaml = new YAMLMapper(YAMLFactory.builder().loaderOptions(options).build());
    }

    /** In the order of their places. A fix in a header is there once, however many units proposed it. */
    public static List<Proposal> of(Report report) throws IOException {
        Proposals reader = new Proposals();
        Set<Proposal> proposals = new LinkedHashSet<>();
        for (Origin origin : report.origins()) {
            for (Path file : Folders.list(origin.directory().resolve("fixit"))) {
                if (file.toString().endsWith(".yaml")) {
                    reader.read(file, origin, proposals);
                }
            }
        }
        return proposals.stream()
                .sorted(Comparator.comparing(
                                Proposal::location,
                                Comparator.comparing(Location::file)
                                        .thenComparingInt(Location::line)
                                        .thenComparingInt(Location::column))
                        .thenComparing(Proposal::checker))
                .toList();
    }

    private void read(Path file, Origin origin, Set<Proposal> proposals) throws IOException {
        JsonNode diagnostics;
        try {
            diagnostics = yaml.readTree(TextFiles.read(file, "fixes")).path("Diagnostics");
        } catch (JsonProcessingException e) {
            throw new InputException(file + " is damaged. Run the analysis again.", e);
        }
        for (JsonNode diagnostic : diagnostics) {
            JsonNode message = diagnostic.path("DiagnosticMessage");
            Path directory = Path.of(diagnostic.path("BuildDirectory").asText("/"));
            List<Proposal.Edit> edits = new ArrayList<>();
            Optional<String> obstacle = Optional.empty();
            for (JsonNode replacement : message.path("Replacements")) {
                String recorded = path(directory, replacement);
                Proposal.Edit edit = new Proposal.Edit(
                        origin.local(recorded),
                        replacement.path("Offset").asInt(),
                        replacement.path("Length").asInt(),
                        replacement.path("ReplacementText").asText());
                edits.add(edit);
                obstacle = obstacle.or(() -> obstacle(edit, origin.fixedFiles().get(recorded), origin, file));
            }
            if (!edits.isEmpty()) {
                String place = origin.local(path(directory, message));
                Optional<Source> source = obstacle.isPresent() ? Optional.empty() : source(place);
                proposals.add(new Proposal(
                        diagnostic.path("DiagnosticName").asText(),
                        message.path("Message").asText(),
                        source.map(known -> known.text()
                                        .locate(
                                                place,
                                                message.path("FileOffset").asInt()))
                                .orElse(new Location(place, 0, 0)),
                        edits.stream().distinct().sorted(Proposal.Edit.ORDER).toList(),
                        obstacle));
            }
        }
    }

    private static String path(Path directory, JsonNode holder) {
        return directory.resolve(holder.path("FilePath").asText()).normalize().toString();
    }

    /** CodeChecker records no digests, so for its reports the files' times have to tell. */
    private Optional<String> obstacle(Proposal.Edit edit, @Nullable Digest analysed, Origin origin, Path fixes) {
        String name = origin.root().portable(edit.file());
        Optional<Source> source = source(edit.file());
        if (source.isEmpty()) {
            return Optional.of(name + " is not there");
        }
        if (!Folders.canonical(Path.of(edit.file()))
                .startsWith(Folders.canonical(Path.of(origin.root().path())))) {
            return Optional.of(name + " is outside the source root");
        }
        boolean changed = analysed == null
                ? new File(edit.file()).lastModified() > fixes.toFile().lastModified()
                : !analysed.equals(source.get().digest());
        boolean fits = edit.offset() >= 0
                && edit.length() >= 0
                && edit.length() <= source.get().text().size() - edit.offset();
        return changed || !fits ? Optional.of(name + " has changed since the analysis") : Optional.empty();
    }

    private Optional<Source> source(String file) {
        return sources.computeIfAbsent(
                file,
                unused -> SourceLines.readFile(file)
                        .map(content -> new Source(new SourceText(content), Digest.of(content))));
    }
}
