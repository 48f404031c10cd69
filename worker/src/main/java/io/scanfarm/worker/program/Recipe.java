package io.scanfarm.worker.program;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.files.RootMark;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.Invocation;
import io.scanfarm.worker.session.JobSession;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How Clang parses a unit from any working folder and in any checkout. Most units of a project share one.
 *
 * @param flags with placeholders for the source root and the folder of the support files
 */
record Recipe(List<String> flags, SortedMap<String, String> supportFiles) {
    static Recipe of(List<String> flags, Invocation used, JobSession session) {
        SortedMap<String, String> files = new TreeMap<>(used.supportFiles());
        files.replaceAll((name, text) -> RootMark.hide(text, session.root()));
        return new Recipe(
                flags.stream()
                        .map(flag -> RootMark.hide(
                                flag.replace(session.scratch().inside(), Invocation.SCRATCH), session.root()))
                        .toList(),
                files);
    }

    /** An imported unit is parsed in the importer's working folder, so its flags can have no relative path. */
    static List<String> withAbsolutePaths(List<String> flags, JobSession session) {
        CompileCommand unit = session.command();
        // A forced include that is not in the working folder is looked for along the include path.
        Set<String> relative = unit.flags().stream()
                .filter(flag -> flag.namesPath()
                        && !flag.isBelowSystemRoot()
                        && !flag.valueOrEmpty().matches("/.*|-"))
                .filter(flag -> !flag.isForcedInclude()
                        || session.read(unit.resolve(flag.valueOrEmpty())).isPresent())
                .map(Flag::valueOrEmpty)
                .collect(Collectors.toSet());
        List<String> absolute = new ArrayList<>();
        String before = "";
        for (String word : flags) {
            String joined = Stream.of("-I", "--sysroot=")
                    .filter(word::startsWith)
                    .findFirst()
                    .orElse("");
            String path = word.substring(joined.length());
            boolean isPath = relative.contains(path) && (!joined.isEmpty() || new Flag(before, path).namesPath());
            absolute.add(isPath ? joined + Path.of(unit.resolve(path)).normalize() : word);
            before = word.equals("-Xclang") ? before : word;
        }
        return absolute;
    }

    /** The flags for this checkout, once the support files are in a folder. */
    List<String> flagsFor(String folder, SourceRoot root) {
        return flags.stream()
                .map(flag -> RootMark.show(flag, root).replace(Invocation.SCRATCH, folder))
                .toList();
    }
}
