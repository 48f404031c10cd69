package io.scanfarm.coordinator.cache;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.BuildPlace;
import io.scanfarm.common.files.SourceRoot;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a job before it runs. Paths below the source root are relative, so checkouts share keys.
 *
 * @param space only scans of one space share results and history
 * @param file portable
 * @param source the state of that file
 * @param inputs stands for the outputs of other jobs that it uses; absent if there are none
 * @param directory its working folder, if that is outside the source root. It is no part of the digest, and says where the
 *     conditions on the build folder are to be checked
 */
public record JobKey(
        String space,
        String file,
        String analyzer,
        String target,
        Digest tool,
        Digest toolchain,
        Digest command,
        Digest settings,
        Digest salt,
        String source,
        @Nullable Digest inputs,
        @Nullable String directory) {
    /** Changes with the format of entries and with the meaning of their conditions. */
    private static final int VERSION = 1;

    /** The key of a job that needs no other. */
    public JobKey(
            String space,
            String file,
            String analyzer,
            String target,
            Digest tool,
            Digest toolchain,
            Digest command,
            Digest settings,
            Digest salt,
            String source) {
        this(space, file, analyzer, target, tool, toolchain, command, settings, salt, source, null, null);
    }

    /**
     * The key holds what the job is given, and not the keys of the jobs that made it. So a step that runs again and gives
     * the same bytes stops a change there.
     */
    public JobKey withInputs(Map<String, Digest> given) {
        Digest all = given.isEmpty() ? null : Digest.of(new TreeMap<>(given).toString());
        return new JobKey(
                space, file, analyzer, target, tool, toolchain, command, settings, salt, source, all, directory);
    }

    public Digest digest() {
        return Digest.of(String.join(
                "\0",
                Integer.toString(VERSION),
                Digest.of(space).hex(),
                file,
                analyzer,
                tool.hex(),
                toolchain.hex(),
                command.hex(),
                settings.hex(),
                salt.hex(),
                inputs == null ? source : source + "\0" + inputs));
    }

    JobKey withSource(String state) {
        return new JobKey(
                space, file, analyzer, target, tool, toolchain, command, settings, salt, state, inputs, directory);
    }

    /** The key of the results that may serve the job by their meaning, whatever its flags and files are. */
    public JobKey ofMeanings() {
        Digest any = Digest.of("any");
        return new JobKey(space, file, analyzer, target, tool, any, any, settings, salt, target, null, directory);
    }

    BuildPlace buildPlace(SourceRoot root) {
        return BuildPlace.of(directory == null ? root.path() : directory, root);
    }

    /** The weightiest difference from an earlier key of the same job. */
    MissReason differenceFrom(JobKey before) {
        if (!salt.equals(before.salt)) {
            return MissReason.SALT;
        } else if (!tool.equals(before.tool)) {
            return MissReason.ANALYZER;
        } else if (!settings.equals(before.settings)) {
            return MissReason.SETTINGS;
        } else if (!command.equals(before.command)) {
            return MissReason.COMMAND;
        } else if (!toolchain.equals(before.toolchain)) {
            return MissReason.TOOLCHAIN;
        }
        if (!source.equals(before.source)) {
            return MissReason.SOURCE;
        }
        return Objects.equals(inputs, before.inputs) ? MissReason.NOT_STORED : MissReason.DEPENDENCY;
    }
}
