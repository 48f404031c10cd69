package io.scanfarm.coordinator.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.scanfarm.common.api.Limits;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.common.snapshot.Tree;
import io.scanfarm.coordinator.snapshot.InputRules;
import io.scanfarm.report.export.Excerpts;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An archive's content, as blobs and a tree of names. No name in it is ever a path on the coordinator's disk. */
final class ArchiveTree implements ArchiveReader.Visitor {
    private static final int LONGEST_NAME = 255;
    private static final List<String> BUILD_PRODUCTS = List.of("\177ELF", "!<arch>\n", "!<thin>\n");

    private final BlobStore blobs;
    private final String databaseName;
    private final Path databaseCopy;
    private final Runnable requireRoom;
    private final Node top = new Node(Tree.Kind.FOLDER, "", new TreeMap<>());
    private List<String> database = List.of();
    // Roughly, in bytes. The names must fit into memory beside everything else.
    private long weight;

    private record Node(Tree.Kind kind, String content, SortedMap<String, Node> children) {}

    /**
     * An empty tree.
     *
     * @param databaseName how the path of the compile database ends; of several, the one nearest the top is copied
     * @param requireRoom throws if the disk is too full to go on
     */
    ArchiveTree(BlobStore blobs, String databaseName, Path databaseCopy, Runnable requireRoom) {
        this.blobs = blobs;
        this.databaseName = "/" + String.join("/", parts(databaseName));
        this.databaseCopy = databaseCopy;
        this.requireRoom = requireRoom;
    }

    @Override
    public void folder(String name) {
        List<String> path = parts(name);
        if (isWanted(path)) {
            folderAt(path, name);
        }
    }

    @Override
    public void file(String name, InputStream content) throws IOException {
        List<String> path = parts(name);
        if (!isWanted(path)) {
            return;
        }
        requireRoom.run();
        if (("/" + String.join("/", path)).endsWith(databaseName)
                && (database.isEmpty() || path.size() <= database.size())) {
            Files.copy(content, databaseCopy, StandardCopyOption.REPLACE_EXISTING);
            database = path;
            folderAt(path.subList(0, path.size() - 1), name);
            return;
        }
        byte[] bytes = content.readNBytes(Limits.FILE_BYTES + 1);
        String start = new String(bytes, 0, Math.min(bytes.length, 8), ISO_8859_1);
        if (bytes.length <= Limits.FILE_BYTES && BUILD_PRODUCTS.stream().noneMatch(start::startsWith)) {
            put(path, name, Tree.Kind.FILE, blobs.put(bytes).hex());
        }
    }

    @Override
    public void link(String name, String target) {
        List<String> path = parts(name);
        if (isWanted(path) && !target.isEmpty() && target.indexOf('\0') < 0) {
            put(path, name, Tree.Kind.LINK, target);
        }
    }

    @Override
    public void hardLink(String name, String earlier) {
        List<String> path = parts(name);
        find(top, parts(earlier))
                .filter(node -> node.kind() == Tree.Kind.FILE && isWanted(path))
                .ifPresent(file -> put(path, name, file.kind(), file.content()));
    }

    /** The folders at the top that hold nothing but the next one, as {@code tar cf - project-1.0} makes them. */
    List<String> wrappers() {
        List<String> names = new ArrayList<>();
        for (Node node = top; node.children().size() == 1 && names.size() + 1 != database.size(); ) {
            String name = node.children().firstKey();
            node = requireNonNull(node.children().get(name));
            if (node.kind() != Tree.Kind.FOLDER) {
                break;
            }
            names.add(name);
        }
        return names;
    }

    /** Where the compile database is, from the project's top. */
    Optional<String> database() {
        return database.isEmpty()
                ? Optional.empty()
                : Optional.of(String.join("/", database.subList(wrappers().size(), database.size())));
    }

    /** The folder at which the project's top must stand for most of some files to be at their paths. */
    Optional<Path> placeFor(List<Path> files) {
        Node project = project();
        Map<Path, Integer> votes = new TreeMap<>();
        for (Path file : files) {
            List<String> names = List.of(file.toString().substring(1).split("/"));
            IntStream.range(0, names.size())
                    .filter(depth ->
                            find(project, names.subList(depth, names.size())).isPresent())
                    .findFirst()
                    .ifPresent(depth ->
                            votes.merge(Path.of("/" + String.join("/", names.subList(0, depth))), 1, Integer::sum));
        }
        return votes.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }

    /** Stores the project's folders, to stand at a root. Links that lead out of it are left out. */
    Snapshot snapshotAt(Path root) {
        Snapshot snapshot =
                new Snapshot(List.of(new Snapshot.Mount(root.toString(), true, store(project(), root, root))));
        snapshot.checkPlaces();
        return snapshot;
    }

    private Node project() {
        return find(top, wrappers()).orElseThrow();
    }

    private Digest store(Node folder, Path place, Path root) {
        List<Tree.Entry> entries = new ArrayList<>();
        folder.children().forEach((name, node) -> {
            switch (node.kind()) {
                case FILE -> entries.add(new Tree.Entry(name, node.kind(), node.content()));
                case FOLDER ->
                    entries.add(new Tree.Entry(
                            name,
                            node.kind(),
                            store(node, place.resolve(name), root).hex()));
                case LINK ->
                    Optional.of(place.resolve(node.content()).normalize())
                            .filter(target -> target.startsWith(root))
                            .map(target ->
                                    node.content().startsWith("/") ? "./" + place.relativize(target) : node.content())
                            .ifPresent(target -> entries.add(new Tree.Entry(name, node.kind(), target)));
            }
        });
        return blobs.putJson(new Tree(Tree.VERSION, entries));
    }

    private void put(List<String> path, String name, Tree.Kind kind, String content) {
        Node before = folderAt(path.subList(0, path.size() - 1), name)
                .children()
                .put(path.get(path.size() - 1), weighed(new Node(kind, content, Collections.emptySortedMap())));
        if (before != null && before.kind() == Tree.Kind.FOLDER) {
            throw refusal(name, "is both a folder and a file or link");
        }
    }

    private Node folderAt(List<String> path, String name) {
        Node node = top;
        for (String part : path) {
            node = node.children()
                    .computeIfAbsent(part, unused -> weighed(new Node(Tree.Kind.FOLDER, "", new TreeMap<>())));
            if (node.kind() != Tree.Kind.FOLDER) {
                throw refusal(name, "lies below a link or a file");
            }
        }
        return node;
    }

    private Node weighed(Node node) {
        weight += LONGEST_NAME + node.content().length();
        if (weight > Runtime.getRuntime().maxMemory() / 4) {
            throw new InputException(
                    "the archive has more files than this coordinator has memory for. Leave out what no unit includes.");
        }
        return node;
    }

    private static Optional<Node> find(Node from, List<String> path) {
        Optional<Node> node = Optional.of(from);
        for (String part : path) {
            node = node.map(folder -> folder.children().get(part));
        }
        return node;
    }

    /** macOS puts a companion beside each file. */
    private static boolean isWanted(List<String> path) {
        return !path.isEmpty()
                && path.stream()
                        .noneMatch(part ->
                                InputRules.isVersionControl(part) || part.startsWith("._") || part.equals("__MACOSX"));
    }

    private static List<String> parts(String name) {
        List<String> parts = Stream.of(name.split("/"))
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .toList();
        if (name.startsWith("/") || parts.contains("..")) {
            throw refusal(name, "leads out of it");
        }
        if (parts.size() > Limits.FOLDER_DEPTH
                || name.indexOf('\0') >= 0
                || parts.stream().anyMatch(part -> part.getBytes(UTF_8).length > LONGEST_NAME)) {
            throw refusal(name, "is too long, too deep, or no file's name");
        }
        return parts;
    }

    private static InputException refusal(String name, String problem) {
        return new InputException("the archive's entry '" + Excerpts.cut(name, LONGEST_NAME) + "' " + problem
                + ". Pack it in the project's folder: tar czf - .");
    }
}
