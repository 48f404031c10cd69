package io.scanfarm.coordinator.submit;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.command.Unit;
import io.scanfarm.common.files.FileView;
import io.scanfarm.coordinator.database.CompileDatabase;
import io.scanfarm.coordinator.plan.ProbedUnits;
import io.scanfarm.coordinator.toolchain.Toolchains;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Adds the imported interfaces to a scan as units of their own, which are built and not analysed. */
final class ModuleUnits {
    private final ModuleImports modules;
    private final FileView files;

    /** By an interface's entry. One whose compiler is unknown is missing, and the analyzer names it. */
    private final Map<CompileDatabase.Entry, Integer> toolchains = new LinkedHashMap<>();

    /** There is one answer for each of the interfaces. Their toolchains join those of {@code units}. */
    ModuleUnits(ModuleImports modules, List<Toolchains.Answer> answers, ProbedUnits units, FileView files) {
        this.modules = modules;
        this.files = files;
        Iterator<Toolchains.Answer> answer = answers.iterator();
        for (CompileDatabase.Entry entry : modules.interfaces()) {
            if (answer.next() instanceof Toolchains.Known known) {
                toolchains.put(entry, units.indexOf(known.toolchain()));
            }
        }
    }

    /** This comes last, since the interfaces' ids follow those of the report's units. The first units are the entries'. */
    void addTo(ProbedUnits units, List<CompileDatabase.Entry> entries) {
        if (toolchains.isEmpty()) {
            return;
        }
        Map<CompileDatabase.Entry, Integer> ids = new HashMap<>();
        toolchains.keySet().forEach(entry -> ids.put(entry, units.all().size() + ids.size()));
        Function<CompileDatabase.Entry, List<Integer>> imports = entry -> modules.importedBy(entry).stream()
                .map(ids::get)
                .filter(Objects::nonNull)
                .toList();
        units.runnable()
                .replaceAll(unit -> unit.id() >= entries.size()
                        ? unit
                        : new Unit(
                                unit.id(),
                                unit.command(),
                                unit.toolchain(),
                                unit.sourceBytes(),
                                null,
                                imports.apply(entries.get(unit.id()))));
        toolchains.forEach((entry, toolchain) -> units.runnable()
                .add(new Unit(
                        requireNonNull(ids.get(entry)),
                        entry.command(),
                        toolchain,
                        files.size(Path.of(entry.command().file())).orElse(0),
                        modules.moduleOf(entry),
                        imports.apply(entry))));
    }
}
