package io.scanfarm.worker.meaning;

import io.scanfarm.common.Internal;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.RootMark;
import io.scanfarm.worker.session.JobSession;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The words of a command line that a meaning does not stand for. Any word that is not known to be idle counts. */
@Internal
public final class ClangOptions {
    private static final Set<String> WITH_VALUE =
            Set.of("-D", "-U", "-I", "-isystem", "-iquote", "-idirafter", "-imacros", "-include");

    /** These reach an analysis only through the preprocessor, or only concern the object file. */
    private static final Pattern IDLE = Pattern.compile(
            "(?s)-[DUI].+|-Xclang|-f(macro|file|debug)-prefix-map=.*|-f(no-)?(PIC|pic|PIE|pie|function-sections|data-sections)|-fvisibility.*|-pthread|--gcc-toolchain=.*");

    /** Other people's checkers, and Clang's models, may look at anything. */
    private static final Pattern FOREIGN =
            Pattern.compile("(?s)--?load(=.*)?|-fplugin=.*|model-path=.*|-fmodule-file=.*");

    private ClangOptions() {}

    /** The same in every checkout and in every job. */
    static String digest(List<String> words, JobSession session) {
        StringBuilder kept = new StringBuilder();
        boolean isValue = false;
        for (String word : words) {
            if (isValue) {
                isValue = word.equals("-Xclang");
            } else if (WITH_VALUE.contains(word)) {
                isValue = true;
            } else if (!IDLE.matcher(word).matches()) {
                kept.append(RootMark.hide(word.replace(session.scratch().inside(), ""), session.root()))
                        .append('\0');
            }
        }
        return Digest.md5(kept.toString());
    }

    static boolean allowsReuse(List<String> words) {
        return words.stream().noneMatch(word -> FOREIGN.matcher(word).matches());
    }

    /** What the command of a unit to import from needs beside its flags. Without the plug-in, Clang passes over it. */
    public static List<String> forImport(String name, List<String> flags, JobSession session) {

        return Stream.of(name, digest(flags, session))
                .flatMap(word -> Stream.of("-Xclang", "-plugin-arg-scanfarm", "-Xclang", word))
                .toList();
    }
}
