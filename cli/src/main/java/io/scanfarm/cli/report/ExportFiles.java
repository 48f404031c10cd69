package io.scanfarm.cli.report;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.common.Internal;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.AtomicFiles;
import io.scanfarm.common.files.Folders;
import io.scanfarm.report.export.Export;
import io.scanfarm.report.export.GerritExport;
import io.scanfarm.report.export.Selection;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes exports where the user wants them. */
@Internal
public final class ExportFiles {
    private ExportFiles() {}

    /** To what an {@code -o} names, or else to standard output. */
    public static void write(Export format, Selection selection, Optional<Path> output, Environment environment)
            throws IOException {
        Export export = format instanceof GerritExport
                ? GerritExport.from(environment::variable, environment.directory())
                : format;
        send(out -> export.write(selection, out), output.map(export::file).orElse(null), environment);
    }

    /** To a file, all or nothing; or else to standard output. */
    public static void send(AtomicFiles.Content content, @Nullable Path file, Environment environment)
            throws IOException {
        if (file == null || file.endsWith("-") || file.equals(Path.of("/dev/stdout"))) {
            content.writeTo(environment.console().output());
        } else if (Files.isDirectory(file)) {
            throw new InputException(file + " is a folder. Give -o the name of a file.");
        } else if (Files.exists(file) && !Files.isRegularFile(file)) {
            // A pipe or a device cannot be replaced.
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
                content.writeTo(out);
            }
        } else {
            try {
                AtomicFiles.write(Folders.canonical(file), content);
            } catch (IOException e) {
                throw new InputException(
                        "cannot write " + file + " (" + Errors.describe(e) + "). Mend that, or choose another -o.", e);
            }
            environment
                    .console()
                    .say("Wrote " + environment.shorten(file.normalize().toString()));
        }
    }
}
