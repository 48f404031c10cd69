package io.scanfarm.coordinator.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.text.ShellWords;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What Meson, Automake, editors' tools and containers put into a database. */
class BuildSystemsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"build/a.c, build/a.c", "my src/a.c, my src/a.c"})
    void automakesSubstitutionFindsTheSourceInTheBuildFolderOrElseBesideIt(String present, String expected)
            throws IOException {
        write(present, "");
        write("build/Makefile", "");
        String file = "`test -f 'a.c' || echo '../my src/'`a.c";

        CompileDatabase database = read(
                entry(
                        "build",
                        file,
                        "depbase=`echo a.o | sed 's|x|y|'`; /bin/sh ../libtool --tag=CC --mode=compile gcc -DA -c -o a.lo "
                                + file),
                Map.of(
                        "directory",
                        "build",
                        "file",
                        file,
                        "arguments",
                        List.of("gcc", "-DA", "-c", "`test", "-f", "'a.c'", "||", "echo", "'../my src/'`a.c")));

        assertThat(database.entries())
                .singleElement()
                .satisfies(unit -> assertThat(unit.command().words())
                        .containsExactly(
                                "gcc",
                                "-x",
                                "c",
                                "-DA",
                                "-c",
                                folder.resolve(expected).toString()));
        assertThat(database.notices()).isEmpty();
    }

    @Test
    void anyOtherSubstitutionIsLeftOutAndNamed() throws IOException {
        CompileDatabase database = read(entry(".", "a.c", "gcc -fPIC `pkg-config --cflags glib-2.0` '-DQ=`x`' -c a.c"));

        assertThat(flagsOf(database)).isEqualTo("-fPIC -DQ=`x`");
        assertThat(database.notices()).singleElement().asString().contains("`pkg-config --cflags glib-2.0`");
    }

    @ParameterizedTest
    @CsvSource({"-Ia.p -include all.hpp, a.p/all.hpp.gch", "-include-pch a.p/all.hpp.pch, a.p/all.hpp.pch"})
    void aHeaderThatExistsOnlyPrecompiledIsReplacedByItsSource(String flags, String output) throws IOException {
        write("pch/all.hpp", "");

        CompileDatabase database = read(
                entry(".", "a.cpp", "g++ " + flags + " -c a.cpp"),
                entry(".", "pch/all.hpp", "g++ -o " + output + " -c pch/all.hpp"));

        assertThat(flagsOf(database)).endsWith("-include " + folder.resolve("pch/all.hpp"));
        assertThat(database.skipped()).containsExactly(Map.entry(Skipped.PRECOMPILED_HEADER, 1));
    }

    @ParameterizedTest
    @CsvSource({
        "a.hpp, g++ -xc++-header -fsyntax-only a.hpp, CXX",
        "a.h, gcc -c a.h, C",
        "a.h, g++ -c a.h, CXX",
        "a.ccm, clang -c a.ccm, CXX",
        "a.c++m, clang -c a.c++m, CXX"
    })
    void headersAndModuleInterfacesAreUnits(String file, String command, Language language) throws IOException {
        assertThat(read(entry(".", file, command)).entries().get(0).command().language())
                .isEqualTo(language);
    }

    @Test
    void aHeadersEntryThatRepeatsASourcesCommandIsNoUnit() throws IOException {
        assertThat(read(entry(".", "a.h", "gcc -c a.c -o a.o")).skipped()).containsOnlyKeys(Skipped.DUPLICATE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-I=/inc --sysroot=/board | -I/board/inc --sysroot=/board",
                "--sysroot=/board -isystem $SYSROOT/inc | --sysroot=/board -isystem /board/inc",
                "-iprefix /sdk/ -iwithprefixbefore inc | -iprefix /sdk/ -I/sdk/inc",
                "-I=/inc | -I=/inc"
            })
    void includeFoldersCountFromTheirPrefix(String given, String expected) throws IOException {
        assertThat(flagsOf(read(entry(".", "a.c", "gcc " + given + " -c a.c")))).isEqualTo(expected);
    }

    @Test
    void aDatabaseFromAnotherPathIsMovedToItsOwnCheckout() throws IOException {
        write("my app/src/a.c", "");
        write("my app/build/flags.rsp", "-I/gone/app/generated");
        Path file = Files.write(
                folder.resolve("my app/build/db.json"),
                Json.write(List.of(entry(
                        "/gone/app/build",
                        "/gone/app/src/a.c",
                        "gcc -I/gone/app/inc -I/gone/apples -I/sdk/gone/app @flags.rsp -c /gone/app/src/a.c"))));

        CompileDatabase database = DatabaseReader.read(file);

        Path app = folder.resolve("my app");
        assertThat(database.entries().get(0).command().words())
                .containsExactly(
                        "gcc",
                        "-x",
                        "c",
                        "-I" + app + "/inc",
                        "-I/gone/apples",
                        "-I/sdk/gone/app",
                        "-I" + app + "/generated",
                        "-c",
                        app + "/src/a.c");
        assertThat(database.notices()).singleElement().asString().contains("/gone/app", app.toString());
    }

    @Test
    void aSourceThatWasNeverGeneratedIsNotMistakenForAMove() throws IOException {
        write("a.c", "");

        CompileDatabase database = read(entry(folder + "/build", "gen/a.c", "gcc -c gen/a.c"));

        assertThat(database.entries().get(0).command().file()).isEqualTo(folder + "/build/gen/a.c");
    }

    @ParameterizedTest
    @CsvSource({"windows-31j, 性能表.c, Shift JIS", "GBK, 测试.c, GBK", "windows-1251, тест.c, Windows-1251"})
    void aLegacyEncodingIsRecognisedByTheSourcesThatExistInIt(String encoding, String name, String said)
            throws IOException {
        write(name, "");

        CompileDatabase database = DatabaseReader.read(savedIn(encoding, entry(".", name, "gcc -c " + name)));

        assertThat(database.entries().get(0).command().file()).isEqualTo(folder + "/" + name);
        assertThat(database.notices()).singleElement().asString().contains(said);
    }

    @Test
    void anEncodingThatNothingProvesIsNamedWithTheWayToConvertIt() throws IOException {
        Path file = savedIn("windows-31j", entry(".", "a.c", "gcc -c a.c -DNAME=性能"));

        assertThatThrownBy(() -> DatabaseReader.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("Shift JIS", "iconv -f CP932 -t UTF-8");
    }

    @Property(seed = "14")
    void quotingSubstitutionsChangesNoCommandThatHasThemOnlyInQuotes(@ForAll("words") List<String> words) {
        assertThat(ShellWords.split(Substitutions.quoteOthers(ShellWords.join(words))))
                .isEqualTo(words);
    }

    @Provide
    Arbitrary<List<String>> words() {
        return Arbitraries.strings().withChars("a `'\"\\").ofMaxLength(6).list().ofMaxSize(4);
    }

    private Path savedIn(String encoding, Object entry) throws IOException {
        return Files.writeString(
                folder.resolve("db.json"), new String(Json.write(List.of(entry)), UTF_8), Charset.forName(encoding));
    }

    private static String flagsOf(CompileDatabase database) {
        return String.join(" ", Flag.words(database.entries().get(0).command().flags()));
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    private static Map<String, String> entry(String directory, String file, String command) {
        return Map.of("directory", directory, "file", file, "command", command);
    }

    private CompileDatabase read(Object... entries) throws IOException {
        return DatabaseReader.read(Files.write(folder.resolve("db.json"), Json.write(entries)));
    }
}
