package io.scanfarm.worker.program;

import io.scanfarm.common.digest.Digest;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Made-up indexes. */
final class Units {
    private Units() {}

    /**
     * From words such as {@code a.c +f ~g ?h @app -DX}: its file, then what it defines, defines weakly and uses, its build
     * targets and its macros. {@code #} gives a dialect, and {@code !} a triple.
     */
    static UnitIndex unit(String description) {
        List<String> words = List.of(description.strip().split(" +"));
        Function<String, List<String>> marked = mark -> words.stream()
                .filter(word -> word.startsWith(mark))
                .map(word -> word.substring(1))
                .toList();
        UnitFacts facts = new UnitFacts(
                Digest.md5(words.get(0) + marked.apply("-") + marked.apply("!")),
                words.get(0),
                String.join("", marked.apply("!")),
                "C" + String.join("", marked.apply("#")),
                marked.apply("@"),
                marked.apply("-"),
                Digest.of("recipe"),
                null,
                null);
        return new UnitIndex(
                facts,
                marked.apply("+").stream().map(name -> "c:@F@" + name).toList(),
                marked.apply("~").stream().map(name -> "c:@F@" + name).toList(),
                marked.apply("?"));
    }

    /** The units are separated by semicolons. */
    static Program link(String units) {
        return Linker.link(Stream.of(units.split(";")).map(Units::unit).toList()::forEach);
    }

    static int indexOf(Program program, String file) {
        return IntStream.range(0, program.units().size())
                .filter(index -> program.units().get(index).facts().file().equals(file))
                .findFirst()
                .orElseThrow();
    }
}
