package io.scanfarm.cli.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.AtomicFiles;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.job.Invocation;
import io.scanfarm.common.text.ShellWords;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** {@code --save-commands}: one folder for each job, with its support files and a script that runs it again. */
final class SavedCommands {
    private SavedCommands() {}

    static void write(Path folder, List<Invocation> commands) {
        if (commands.isEmpty()) {
            return;
        }
        StringBuilder script = new StringBuilder("#!/bin/sh\nexport " + Invocation.TUNING + "\n");
        try {
            for (Invocation command : commands) {
                for (Map.Entry<String, String> file : command.supportFiles().entrySet()) {
                    // A worker has chosen the name.
                    String name =
                            file.getKey().matches("[\\w-]+/\\w[\\w.+-]*") ? file.getKey() : Folders.name(file.getKey());
                    AtomicFiles.write(
                            folder.resolve(name),
                            file.getValue()
                                    .replace(Invocation.SCRATCH, folder.toString())
                                    .getBytes(UTF_8));
                }
                List<String> words = command.arguments().stream()
                        .map(word -> word.replace(Invocation.SCRATCH, folder.toString()))
                        .toList();
                script.append("cd ")
                        .append(ShellWords.quote(command.directory()))
                        .append(" && ")
                        .append(ShellWords.join(words))
                        .append('\n');
            }
            AtomicFiles.write(folder.resolve("run.sh"), script.toString().getBytes(UTF_8));
        } catch (IOException e) {
            throw new InputException("--save-commands: " + Errors.describe(e), e);
        }
    }
}
