package io.scanfarm.common.job;

import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.checker.Declaration;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.command.Toolchain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Reads a scan in its first format, which older clients send and older coordinators have stored. It has no job
 * specifications: a job in an image is named among the analyzers, a tool's declaration is one of its options, and both
 * have a made-up toolchain behind the real ones.
 */
@SuppressWarnings("deprecation")
record FirstFormat(List<Toolchain> toolchains, SortedMap<String, AnalyzerSettings> analyzers, List<JobSpec> specs) {
    /** Each made-up toolchain becomes a specification with the same index, so the units and the plan stay as they are. */
    static FirstFormat read(List<Toolchain> toolchains, SortedMap<String, AnalyzerSettings> analyzers) {
        for (Map.Entry<String, AnalyzerSettings> named : analyzers.entrySet()) {
            Optional<Chore> chore = Chore.named(named.getKey());
            if (chore.isPresent()) {
                return new FirstFormat(
                        List.of(),
                        new TreeMap<>(),
                        toolchains.stream()
                                .map(madeUp -> chore.get()
                                        .toSpec(
                                                new JobSpec.Image(
                                                        requireNonNullElse(madeUp.image(), ""), madeUp.target()),
                                                named.getValue()))
                                .toList());
            }
        }
        SortedMap<String, AnalyzerSettings> settings = new TreeMap<>(analyzers);
        List<Declaration> tools = new ArrayList<>();
        analyzers.forEach((name, given) -> Declaration.in(given).ifPresent(tool -> {
            tools.add(tool);
            SortedMap<String, String> options = new TreeMap<>(given.options());
            options.remove("declaration");
            settings.put(name, new AnalyzerSettings(given.switches(), options, given.files(), given.checkerOptions()));
        }));
        // A tool without files has no toolchain, and comes last.
        tools.sort(Comparator.comparingInt(
                tool -> Math.floorMod(toolchains.indexOf(tool.toolchain()), toolchains.size() + 1)));
        return new FirstFormat(
                toolchains.stream()
                        .filter(toolchain -> toolchain.language() != Language.OTHER)
                        .toList(),
                settings,
                tools.stream().<JobSpec>map(JobSpec.RunTool::new).toList());
    }
}
