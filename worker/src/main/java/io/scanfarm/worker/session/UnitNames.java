package io.scanfarm.worker.session;

import io.scanfarm.common.Internal;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Names a unit so that jobs can speak of it to each other. The name is the same in every scan and in every checkout. */
@Internal
public final class UnitNames {
    private static final String ROOT = "<root>";

    private UnitNames() {}

    public static String of(JobSession session) {
        CompileCommand unit = session.command();
        SourceRoot root = session.root();
        List<String> words = new ArrayList<>(List.of(root.portable(unit.directory()), root.portable(unit.file())));
        Flag.words(unit.flags()).forEach(word -> words.add(withoutRoot(word, root)));
        words.add(Digest.of(Json.write(session.toolchain().withPaths(root::portable)))
                .hex());
        return Digest.md5(String.join("\0", words));
    }

    /** A flag or a header's text, with a placeholder for the checkout's path. A macro keeps it, since the code can see it. */
    public static String withoutRoot(String text, SourceRoot root) {
        return text.startsWith("-D") || !text.contains(root.path())
                ? text
                : text.replaceAll("(^|^-I|[=\"])" + Pattern.quote(root.path()) + "(?=$|[/=])", "$1" + ROOT);
    }

    public static String withRoot(String text, SourceRoot root) {
        return text.startsWith("-D") ? text : text.replace(ROOT, root.path());
    }
}
