package io.scanfarm.common.error;

import java.net.UnknownHostException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Puts exceptions into words for people. */
public final class Errors {
    private Errors() {}

    public static String describe(Throwable error) {
        if (error instanceof NoSuchFileException missing) {
            return missing.getFile() + ": no such file or folder";
        }
        if (error instanceof AccessDeniedException denied) {
            return denied.getFile() + ": permission denied";
        }
        if (error instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + ": a file is in the way";
        }
        if (error instanceof UnknownHostException) {
            return "unknown host " + error.getMessage();
        }
        String message = error.getMessage();
        Throwable cause = error.getCause();
        if (cause != null && (message == null || message.equals(cause.toString()))) {
            return describe(cause);
        }
        return message == null ? error.getClass().getSimpleName() : message;
    }
}
