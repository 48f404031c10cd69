package io.scanfarm.coordinator.database;

import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.FileView;
import io.scanfarm.common.text.ShellWords;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A database that is not Unicode does not name its encoding, but the right one makes its sources exist. */
final class DatabaseEncodings {
    /** In these, the second byte of a character can be a backslash, which makes the JSON invalid in any other. */
    private static final List<CodePage> DOUBLE_BYTE = List.of(
            new CodePage("Shift JIS", "windows-31j", "CP932"),
            new CodePage("GBK", "GBK", "GBK"),
            new CodePage("Big5", "Big5", "BIG5"));

    private static final List<CodePage> OTHERS = List.of(
            new CodePage("EUC-JP", "EUC-JP", "EUC-JP"),
            new CodePage("Windows-949", "x-windows-949", "CP949"),
            new CodePage("Windows-1251", "windows-1251", "CP1251"),
            new CodePage("Windows-1250", "windows-1250", "CP1250"));

    private DatabaseEncodings() {}

    /** An encoding, as people, Java and {@code iconv} name it. */
    record CodePage(String name, String javaName, String iconvName) {
        DatabaseFile reading(Path path) {
            return new DatabaseFile(path, Charset.forName(javaName), null);
        }
    }

    /** The encoding in which more of the sources exist than in Windows-1252, if there is one. */
    static Optional<CodePage> provenBySources(Path path, Path place, FileView files) {
        int most = sourcesFound(new DatabaseFile(path), place, files);
        Optional<CodePage> best = Optional.empty();
        for (CodePage page :
                Stream.concat(DOUBLE_BYTE.stream(), OTHERS.stream()).toList()) {
            int found = sourcesFound(page.reading(path), place, files);
            if (found > most) {
                most = found;
                best = Optional.of(page);
            }
        }
        return best;
    }

    /** What to say of a file that is not JSON in Windows-1252; nothing if no other encoding helps. */
    static Optional<String> advice(Path path) {
        List<CodePage> valid = DOUBLE_BYTE.stream()
                .filter(page -> isReadable(page.reading(path), entry -> {}))
                .toList();
        return valid.stream()
                .findFirst()
                .map(first -> "the file is not in UTF-8, and seems to be in "
                        + valid.stream().map(CodePage::name).collect(Collectors.joining(" or "))
                        + ". Convert it, as in: iconv -f " + first.iconvName() + " -t UTF-8 "
                        + ShellWords.quote(path.toString()));
    }

    /** Only names beyond ASCII say anything of the encoding. */
    private static int sourcesFound(DatabaseFile file, Path place, FileView files) {
        Set<Path> found = new HashSet<>();
        boolean readable = isReadable(file, entry -> {
            Path source = DatabaseFile.folderOf(entry, place).resolve(entry.file());
            if (source.toString().chars().anyMatch(c -> c > 127) && files.isFile(source)) {
                found.add(source);
            }
        });
        return readable ? found.size() : 0;
    }

    private static boolean isReadable(DatabaseFile file, Consumer<DatabaseFile.Entry> action) {
        try {
            file.forEach(action);
            return true;
        } catch (InputException | InvalidPathException e) {
            return false;
        }
    }
}
