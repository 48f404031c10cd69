package io.scanfarm.worker.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.blob.MemoryBlobStore;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.common.snapshot.Tree;
import io.scanfarm.worker.sandbox.DamagedInputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotLayoutTest {
    private final BlobStore remote = new MemoryBlobStore();

    /** A folder with a header that is always the same, and a source. */
    private Snapshot withSource(String text) {
        Tree tree = new Tree(Tree.VERSION, List.of(file("a.c", text), file("a.h", "int a;")));
        return new Snapshot(List.of(new Snapshot.Mount("/src", true, remote.putJson(tree))));
    }

    private Tree.Entry file(String name, String text) {
        return new Tree.Entry(
                name, Tree.Kind.FILE, remote.put(text.getBytes(UTF_8)).hex());
    }

    /** The entries from "d" on are always the same, so that any two of these are alike. */
    private Snapshot randomProject(Random random) {
        List<Tree.Entry> entries = new ArrayList<>(randomEntries(random, 3));
        Stream.of("d", "e", "f", "g").forEach(name -> entries.add(file(name, "same")));
        return new Snapshot(List.of(new Snapshot.Mount("/src", true, remote.putJson(new Tree(Tree.VERSION, entries)))));
    }

    private List<Tree.Entry> randomEntries(Random random, int depth) {
        List<Tree.Entry> entries = new ArrayList<>();
        for (String name : List.of("a", "b", "c")) {
            int kind = random.nextInt(depth == 0 ? 3 : 6);
            if (kind == 1) {
                entries.add(file(name, "text " + random.nextInt(50)));
            } else if (kind == 2) {
                entries.add(new Tree.Entry(name, Tree.Kind.LINK, random.nextBoolean() ? ".." : "a"));
            } else if (kind > 2) {
                Tree below = new Tree(Tree.VERSION, randomEntries(random, depth - 1));
                entries.add(new Tree.Entry(
                        name, Tree.Kind.FOLDER, remote.putJson(below).hex()));
            }
        }
        return entries;
    }

    private static Map<Path, String> contentOf(SnapshotLayout layout, Snapshot snapshot) throws IOException {
        Path top = layout.placeOf(snapshot.mounts().get(0));
        Map<Path, String> content = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(top)) {
            for (Path path : paths.toList()) {
                content.put(
                        top.relativize(path),
                        Files.isSymbolicLink(path)
                                ? "-> " + Files.readSymbolicLink(path)
                                : Files.isDirectory(path) ? "/" : Files.readString(path));
            }
        }
        return content;
    }

    @Test
    void aRewrittenFolderEqualsAFreshOneAndLeavesNothingBehind(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        SnapshotLayout rewriting = new SnapshotLayout(folder.resolve("one"), remote);
        for (int round = 0; round < 40; round++) {
            Snapshot snapshot = randomProject(random);
            SnapshotLayout fresh = new SnapshotLayout(folder.resolve("fresh" + round), remote);
            fresh.prepare(snapshot);
            rewriting.prepare(snapshot);

            assertThat(contentOf(rewriting, snapshot)).isEqualTo(contentOf(fresh, snapshot));
            assertThat(Folders.list(folder.resolve("one/mounts"))).hasSize(1);
            assertThat(blobsIn(folder.resolve("one"))).isSubsetOf(blobsIn(folder.resolve("fresh" + round)));
            rewriting.release(snapshot);
        }
    }

    private static List<Path> blobsIn(Path layout) throws IOException {
        try (Stream<Path> paths = Files.walk(layout.resolve("blobs"))) {
            return paths.filter(Files::isRegularFile).map(Path::getFileName).toList();
        }
    }

    @Test
    void aFolderThatAContainerStillUsesIsNotRewritten(@TempDir Path folder) throws IOException {
        Random random = new Random(2);
        SnapshotLayout layout = new SnapshotLayout(folder, remote);
        Snapshot used = randomProject(random);
        layout.prepare(used);
        layout.prepare(used);
        layout.release(used);
        Map<Path, String> before = contentOf(layout, used);

        layout.prepare(randomProject(random));

        assertThat(contentOf(layout, used)).isEqualTo(before);
    }

    @Test
    void aSpareFolderThatIsGoneIsNoObstacle(@TempDir Path folder) throws IOException {
        Random random = new Random(3);
        SnapshotLayout layout = new SnapshotLayout(folder, remote);
        Snapshot first = randomProject(random);
        layout.prepare(first);
        layout.release(first);
        layout.clear(Set::of);
        Snapshot second = randomProject(random);

        layout.prepare(second);

        assertThat(contentOf(layout, second)).containsEntry(Path.of("d"), "same");
    }

    @Test
    void aDamagedCopyIsFetchedAgainOnceAJobHasReadIt(@TempDir Path folder) throws IOException {
        SnapshotLayout layout = new SnapshotLayout(folder, remote);
        Snapshot before = withSource("old");
        Snapshot edited = withSource("new");
        layout.prepare(before);
        Path copy = layout.placeOf(before.mounts().get(0)).resolve("a.h");
        assertThat(copy.toFile().setWritable(true)).isTrue();
        Files.writeString(copy, "int b;");

        layout.prepare(edited);
        assertThatThrownBy(() -> new LayoutCheck(layout, edited).verify(List.of("/src/a.h")))
                .isInstanceOf(DamagedInputs.class);
        layout.prepare(edited);

        assertThat(layout.placeOf(edited.mounts().get(0)).resolve("a.h")).hasContent("int a;");
    }
}
