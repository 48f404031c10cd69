package io.scanfarm.report.directory;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.BlindSpot;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** {@code blind-spots.json}: the code that was not really analysed, with absolute paths. */
public record BlindSpots(int version, List<BlindSpot> blindSpots) {
    public static final String NAME = "blind-spots.json";
    public static final int VERSION = 1;

    /** In order, and once each: a header's function is in many units, and a template has many instances. */
    static List<BlindSpot> merge(Stream<BlindSpot> ofFinished, List<FailedJob> failures) {
        SortedSet<BlindSpot> spots = new TreeSet<>(BlindSpot.ORDER);
        Stream.concat(
                        ofFinished,
                        failures.stream()
                                .map(job -> BlindSpot.ofUnit(
                                        BlindSpot.Cause.FAILED, job.analyzer(), job.file(), job.cause())))
                .sorted(BlindSpot.ORDER.thenComparing(BlindSpot::toString))
                .forEach(spots::add);
        return List.copyOf(spots);
    }

    /** None if an older release or another tool wrote the directory. */
    static List<BlindSpot> read(Path directory) {
        Path file = directory.resolve(NAME);
        if (!Files.exists(file)) {
            return List.of();
        }
        try {
            JsonNode json = Json.mapper().readTree(TextFiles.read(file, "report's blind spots"));
            if (json.path("version").asInt() > VERSION) {
                throw new InputException(file + " was written by a newer scanfarm. Upgrade scanfarm.");
            }
            if (!json.path("blind_spots").isArray()) {
                throw new IOException("it has no list");
            }
            return Json.mapper()
                    .readerFor(BlindSpots.class)
                    .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                    .<BlindSpots>readValue(json)
                    .blindSpots();
        } catch (IOException e) {
            throw new InputException(file + " is damaged. Run the analysis again.", e);
        }
    }
}
