package io.scanfarm.coordinator.cache;

import io.scanfarm.common.digest.Digest;

/**
 * What is known of a job before it runs. Paths below the source root are relative, so checkouts share keys.
 *
 * @param space only scans of one space share results and history
 * @param file portable
 * @param source the state of that file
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
        String source) {
    /** Changes with the format of entries and with the meaning of their conditions. */
    private static final int VERSION = 1;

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
                source));
    }

    JobKey withSource(String state) {
        return new JobKey(space, file, analyzer, target, tool, toolchain, command, settings, salt, state);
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
        return source.equals(before.source) ? MissReason.NOT_STORED : MissReason.SOURCE;
    }
}
