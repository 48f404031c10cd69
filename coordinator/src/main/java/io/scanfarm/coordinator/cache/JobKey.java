package io.scanfarm.coordinator.cache;

import io.scanfarm.common.digest.Digest;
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
        @Nullable Digest inputs) {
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
        this(space, file, analyzer, target, tool, toolchain, command, settings, salt, source, null);
    }

    /**
     * The key holds what the job is given, and not the keys of the jobs that made it. So a step that runs again and gives
     * the same bytes stops a change there.
     */
    public JobKey withInputs(Map<String, Digest> given) {
        Digest all = given.isEmpty() ? null : Digest.of(new TreeMap<>(given).toString());
        return new JobKey(space, file, analyzer, target, tool, toolchain, command, settings, salt, source, all);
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
        return new JobKey(space, file, analyzer, target, tool, toolchain, command, settings, salt, state, inputs);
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
