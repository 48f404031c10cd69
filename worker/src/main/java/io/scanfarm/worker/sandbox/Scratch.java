package io.scanfarm.worker.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;

/**
 * A job's temporary folder. What commands leave in it is not trusted.
 *
 * @param outside where the worker finds it
 * @param inside where commands find it
 */
public record Scratch(Path outside, String inside) {
    /** The most that is read of one file. */
    public static final int LARGEST_OUTPUT = 256 << 20;

    public String path(String name) {
        return inside + "/" + name;
    }

    /** Writes a file, and returns its path for commands. */
    public String write(String name, byte[] content) {
        return write(name, content, "rw-r--r--");
    }

    /** Writes a script that commands can start, and returns its path for them. */
    public String writeProgram(String name, byte[] content) {
        return write(name, content, "rwxr-xr-x");
    }

    private String write(String name, byte[] content, String mode) {
        try {
            // A command may have left a link of this name.
            Folders.delete(outside.resolve(name));
            Files.write(outside.resolve(name), content, StandardOpenOption.CREATE_NEW);
            // Commands may run as another user, whatever our umask is.
            Files.setPosixFilePermissions(outside.resolve(name), PosixFilePermissions.fromString(mode));
            return path(name);
        } catch (IOException e) {
            throw new FarmException("cannot write to a job's temporary folder", e);
        }
    }

    /** Makes a folder, and returns its path for commands. */
    public String emptyFolder(String name) {
        try {
            Folders.delete(outside.resolve(name));
            Files.setPosixFilePermissions(
                    Files.createDirectory(outside.resolve(name)), PosixFilePermissions.fromString("rwxr-xr-x"));
            return path(name);
        } catch (IOException e) {
            throw new FarmException("cannot write to a job's temporary folder", e);
        }
    }

    public boolean has(String name) {
        return outside.resolve(name).toFile().exists();
    }

    /** Removes what an earlier command has left. */
    public void remove(String name) {
        try {
            if (has(name)) {
                Folders.delete(outside.resolve(name));
            }
        } catch (IOException e) {
            throw new FarmException("cannot write to a job's temporary folder", e);
        }
    }

    /** Nothing unless it is a plain file. */
    public Optional<byte[]> read(String name) {
        Path file = outside.resolve(name);
        if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        try {
            if (Files.size(file) > LARGEST_OUTPUT) {
                throw new InputException(
                        "the analyzer wrote more than " + Words.bytes(LARGEST_OUTPUT) + "; enable fewer checkers");
            }
            return Optional.of(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new FarmException("cannot read an analyzer's output", e);
        }
    }

    public String readText(String name) {
        return new String(read(name).orElse(new byte[0]), UTF_8);
    }
}
