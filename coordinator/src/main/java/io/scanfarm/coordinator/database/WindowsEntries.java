package io.scanfarm.coordinator.database;

import io.scanfarm.common.error.InputException;
import java.util.List;
import java.util.regex.Pattern;

/** Recognises databases that were made for Windows, whose every unit would fail for an obscure reason. */
final class WindowsEntries {
    private static final Pattern MSVC = Pattern.compile("(?i)(^|[\\\\/])(cl|clang-cl(-\\d+)?|icl|icx-cl)(\\.exe)?$");
    private static final Pattern WINDOWS_PATH = Pattern.compile("[A-Za-z]:[\\\\/]|\\\\\\\\");

    private WindowsEntries() {}

    static void refusePaths(DatabaseFile database, DatabaseFile.Entry entry) {
        for (String path : List.of(entry.directory(), entry.file())) {
            if (WINDOWS_PATH.matcher(path).lookingAt()) {
                boolean msvc = Pattern.compile("(?i)\\bcl(\\.exe)?\\b")
                        .matcher(entry.command() + entry.arguments())
                        .find();
                throw refusal(
                        database,
                        entry,
                        "'" + path + "' is a Windows path" + (msvc ? ", and the compiler is MSVC's cl" : ""));
            }
        }
    }

    static void refuseCompiler(DatabaseFile database, DatabaseFile.Entry entry, List<String> words) {
        if (MSVC.matcher(words.get(0)).find() || words.contains("--driver-mode=cl")) {
            throw refusal(database, entry, words.get(0) + " takes the flags of MSVC, the Windows compiler");
        }
    }

    private static InputException refusal(DatabaseFile database, DatabaseFile.Entry entry, String cause) {
        return new InputException(
                database.path() + ", line " + entry.line() + ": " + cause + ". scanfarm analyses builds made with GCC"
                        + " or Clang on Linux. Configure the project there (WSL will do), and use that database.");
    }
}
