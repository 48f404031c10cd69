package io.scanfarm.coordinator.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.blob.MemoryBlobStore;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.coordinator.database.CompileDatabase;
import io.scanfarm.coordinator.database.DatabaseLocator;
import io.scanfarm.coordinator.farm.Spaces;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UploadTest {
    private static final String DATABASE =
            "build/compile_commands.json=[{'directory': '/ci/fw/build', 'file': '../src/a.c', 'command': 'cc @flags -c ../src/a.c'}]";

    @TempDir
    Path home;

    /** Each entry is NAME=TEXT, NAME>TARGET for a link, or NAME+EARLIER for a hard link. */
    private static byte[] tar(String... entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(bytes))) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
            for (String entry : entries) {
                String[] parts = entry.split("[=>+]", 2);
                char kind = entry.charAt(parts[0].length());
                byte[] content = kind == '=' ? parts[1].replace('\'', '"').getBytes(UTF_8) : new byte[0];
                TarArchiveEntry header = new TarArchiveEntry(
                        parts[0],
                        kind == '='
                                ? TarConstants.LF_NORMAL
                                : kind == '>' ? TarConstants.LF_SYMLINK : TarConstants.LF_LINK,
                        true);
                header.setLinkName(kind == '=' ? "" : parts[1]);
                header.setSize(content.length);
                tar.putArchiveEntry(header);
                tar.write(content);
                tar.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    private static Upload unpack(Path folder, byte[] archive, String root) throws IOException {
        ArchiveOptions options = new ArchiveOptions(
                DatabaseLocator.NAME, root, List.of(), List.of(), Optional.empty(), Api.ScanLabels.NONE);
        Spaces spaces = new Spaces(folder.resolve("blobs"), 0);
        return Upload.unpack(
                Files.write(folder.resolve("body"), archive),
                folder.resolve("spare"),
                options,
                spaces,
                "",
                spaces.blobs(""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "./", "fw-1.0/", "ci/fw/"})
    void theSourcesStandWhereTheDatabaseHasThemWhateverWrapsThem(String prefix) throws IOException {
        Upload upload = unpack(
                home,
                tar(
                        prefix + DATABASE,
                        prefix + "build/flags=-DX",
                        prefix + "src/a.c=int a;",
                        prefix + "src/b.c+" + prefix + "src/a.c",
                        prefix + "inc>/ci/fw/src",
                        prefix + ".git/config=x"),
                "");

        CompileCommand command =
                upload.database().orElseThrow().entries().get(0).command();
        assertThat(command.file()).isEqualTo("/ci/fw/src/a.c");
        assertThat(command.flags()).containsExactly(new Flag("-D", "X"));
        assertThat(upload.files().text(Path.of("/ci/fw/inc/b.c"), "source")).isEqualTo("int a;");
        assertThat(upload.files().exists(Path.of("/ci/fw/.git"))).isFalse();
    }

    @Test
    void aZipFileGivesTheSameSnapshot() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String entry : List.of(DATABASE, "src/a.c=int a;")) {
                zip.putNextEntry(new ZipEntry(entry.split("=")[0]));
                zip.write(entry.split("=")[1].replace('\'', '"').getBytes(UTF_8));
            }
        }

        assertThat(unpack(home, bytes.toByteArray(), "").snapshot())
                .isEqualTo(unpack(home, tar(DATABASE, "src/a.c=int a;"), "").snapshot());
    }

    @Test
    void neitherALinkNorAResponseFileLeadsToTheCoordinatorsFiles() throws IOException {
        Path secret = Files.writeString(home.resolve("secret"), "-DSECRET");

        Upload upload = unpack(
                home,
                tar(DATABASE.replace("@flags", "@" + secret), "src/a.c=", "out>" + secret, "up>../../../.." + secret),
                "");

        CompileDatabase.Entry entry = upload.database().orElseThrow().entries().get(0);
        assertThat(entry.problem()).contains("is not there");
        assertThat(entry.command().toString()).doesNotContain("SECRET");
        assertThat(Stream.of("/ci/fw/out", "/ci/fw/up", secret.toString()))
                .allMatch(path -> upload.files().read(path).isEmpty());
    }

    @ParameterizedTest
    @CsvSource({
        "../escape=x, leads out of it",
        "/tmp/escape=x, leads out of it",
        "a/../../escape=x, leads out of it",
        "link/escape=x, below a link",
        "src>/tmp, is both a folder and a file or link"
    })
    void anEntryThatLeavesItsPlaceIsRefused(String entry, String problem) {
        assertThatThrownBy(() -> unpack(home, tar(DATABASE, "src/a.c=", "link>" + home, entry), ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(problem);
        assertThat(home.resolve("escape")).doesNotExist();
    }

    @Test
    void noArchiveCanCoverTheImagesOwnFiles() {
        assertThatThrownBy(() -> unpack(home, tar(DATABASE, "src/a.c="), "/usr/bin"))
                .hasMessageContaining("cannot be placed");
        assertThatThrownBy(() -> unpack(home, tar(DATABASE.replace("/ci/fw", "/usr"), "src/a.c="), ""))
                .hasMessageContaining("cannot be placed");
    }

    @Test
    void whatUnpacksWithoutEndIsStopped() throws IOException {
        TarArchiveEntry longName = new TarArchiveEntry("././@LongLink", TarConstants.LF_GNUTYPE_LONGNAME);
        longName.setSize(2 << 20);
        byte[] header = new byte[4 << 20];
        longName.writeEntryHeader(header);
        assertThatThrownBy(() -> unpack(home, header, "")).hasMessageContaining("header is larger");
        Path bomb = Files.write(home.resolve("bomb"), tar(".git/zeros=" + "0".repeat(1 << 20)));
        ArchiveTree tree = new ArchiveTree(new MemoryBlobStore(), DatabaseLocator.NAME, home.resolve("copy"), () -> {});
        assertThatThrownBy(() -> new ArchiveReader(tree, 1 << 19).read(bomb))
                .hasMessageContaining("unpacks to more than 512.0 KB");
        String[] doubling = Stream.concat(
                        Stream.of(DATABASE, "src/a.c=", "build/flags=@0", "build/30=-DX"),
                        IntStream.range(0, 30).mapToObj(i -> "build/" + i + "=@" + (i + 1) + " @" + (i + 1)))
                .toArray(String[]::new);
        assertThat(unpack(home, tar(doubling), "")
                        .database()
                        .orElseThrow()
                        .entries()
                        .get(0)
                        .problem())
                .contains("more than 200,000 arguments");
    }

    @Test
    void aFaultyDatabaseIsNamedByItsPathInTheArchive() {
        assertThatThrownBy(() -> unpack(home, tar("build/compile_commands.json=[{", "a.c="), ""))
                .hasMessageStartingWith("build/compile_commands.json, line 1");
        assertThatThrownBy(() -> unpack(home, tar(DATABASE, "other.c="), ""))
                .hasMessageContaining("none of its database's sources");
    }

    @Property(seed = "31", tries = 60)
    void anArchiveThatIsCutShortIsRefused(@ForAll @IntRange(min = 1, max = 150) int lost) throws IOException {
        Path folder = Files.createTempDirectory("upload");
        byte[] whole = tar(DATABASE, "src/a.c=int a;");
        try {
            assertThatThrownBy(() -> unpack(folder, Arrays.copyOf(whole, whole.length - lost), ""))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("--data-binary");
        } finally {
            Folders.delete(folder);
        }
    }
}
