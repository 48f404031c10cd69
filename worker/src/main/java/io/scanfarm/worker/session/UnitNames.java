package io.scanfarm.worker.session;

import io.scanfarm.common.Internal;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.RootMark;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.json.Json;
import java.util.ArrayList;
import java.util.List;

/** Names a unit so that jobs can speak of it to each other. The name is the same in every scan and in every checkout. */
@Internal
public final class UnitNames {

    private UnitNames() {}

    public static String of(JobSession session) {
        CompileCommand unit = session.command();
        SourceRoot root = session.root();
        List<String> words = new ArrayList<>(List.of(root.portable(unit.directory()), root.portable(unit.file())));
        Flag.words(unit.flags()).forEach(word -> words.add(RootMark.hide(word, root)));
        words.add(Digest.of(Json.write(session.toolchain().withPaths(root::portable)))
                .hex());
        return Digest.md5(String.join("\0", words));
    }
}
