package io.scanfarm.worker.cmake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.Configuration;
import io.scanfarm.common.snapshot.SystemFolders;
import io.scanfarm.common.text.Texts;
import io.scanfarm.worker.session.JobSession;
import io.scanfarm.worker.session.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Configures a project, generates its sources and headers, and collects what an analysis needs of them. */
public final class Configure {
    /** CMake's name for all that must exist before a target's sources compile. */
    private static final Pattern PREREQUISITES =
            Pattern.compile("(?m)^(cmake_object_order_depends_target_\\S+): phony$");

    private static final Pattern BOOKKEEPING = Pattern.compile(
            "(.*/)?(CMakeCache\\.txt|\\.ninja_\\w+|CMakeFiles/([^/]+|\\d[^/]*/.*|CMakeTmp/.*|CMakeScratch/.*)|[^/]*\\.(ninja|cmake|o\\.d))",
            Pattern.DOTALL);
    private static final int SNIFFED_BYTES = 8000;

    private Configure() {}

    public static Configuration run(JobSession session) {
        Cmake cmake = new Cmake(session);
        cmake.configure(List.of());
        List<String> notices = generate(cmake);
        return collect(cmake.folder(), SystemFolders.buildOf(session.platform().name()), notices);
    }

    /** A generator that fails costs only the units that need its output, and those then fail by themselves. */
    private static List<String> generate(Cmake cmake) {
        List<String> targets = PREREQUISITES
                .matcher(cmake.ninja(List.of("-t", "targets", "all")).stdout())
                .results()
                .map(match -> match.group(1))
                .toList();
        if (targets.isEmpty()) {
            return List.of();
        }
        Run run = cmake.ninja(
                Stream.concat(Stream.of("-j", "2", "-k", "0"), targets.stream()).toList());
        return run.succeeded()
                ? List.of()
                : List.of("Some sources or headers could not be generated:\n"
                        + Texts.shorten(run.output().strip(), 4000));
    }

    /**
     * The text files and links of a build folder.
     *
     * @param place where analyses will see the folder, read-only
     */
    static Configuration collect(BuildFolder build, String place, List<String> notices) {
        SortedMap<String, byte[]> files = new TreeMap<>();
        SortedMap<String, String> links = new TreeMap<>();
        SortedMap<String, Path> found =
                build.find(name -> !BOOKKEEPING.matcher(name).matches());
        if (found.size() > Configuration.MOST_FILES) {
            throw Configuration.tooLarge();
        }
        int room = Configuration.MOST_BYTES;
        for (Map.Entry<String, Path> entry : found.entrySet()) {
            String name = entry.getKey();
            Path file = entry.getValue();
            if (Files.isSymbolicLink(file)) {
                links.put(name, targetOf(file, Path.of(build.inside(), name)).replace(build.inside(), place));
            } else if (text(file, SNIFFED_BYTES).indexOf('\0') < 0) {
                String content = text(file, room + 1);
                room -= content.length();
                if (room < 0) {
                    throw Configuration.tooLarge();
                }
                files.put(name, content.replace(build.inside(), place).getBytes(ISO_8859_1));
            }
        }
        if (!files.containsKey(Configuration.DATABASE)) {
            throw new InputException("CMake wrote no compile database: the project compiles nothing for this target,"
                    + " or it switches CMAKE_EXPORT_COMPILE_COMMANDS off");
        }
        return new Configuration(files, links, notices);
    }

    /** One character for each byte, so that every encoding comes through unchanged. */
    private static String text(Path file, int most) {
        return new String(BuildFolder.read(file, most), ISO_8859_1);
    }

    private static String targetOf(Path link, Path seenAs) {
        try {
            return seenAs.resolveSibling(Files.readSymbolicLink(link))
                    .normalize()
                    .toString();
        } catch (IOException e) {
            throw BuildFolder.unreadable(e);
        }
    }
}
