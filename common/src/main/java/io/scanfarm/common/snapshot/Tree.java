package io.scanfarm.common.snapshot;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import java.util.List;

/**
 * One folder of a snapshot, stored as a blob.
 *
 * @param entries in name order, so that equal folders have equal digests
 */
public record Tree(int version, List<Entry> entries) {
    public static final int VERSION = 1;

    /** What an entry is. */
    public enum Kind {
        FILE,
        FOLDER,
        LINK
    }

    /**
     * A name in a folder.
     *
     * @param content the digest of a file or of a folder's tree, or the target of a link
     */
    public record Entry(String name, Kind kind, String content) {
        public Entry {
            if (name.isEmpty() || name.equals(".") || name.equals("..") || name.contains("/") || name.contains("\0")) {
                throw new InputException("a snapshot holds the invalid file name '" + name + "'");
            }
        }

        public Digest digest() {
            return new Digest(content);
        }
    }

    public Tree {
        if (version != VERSION) {
            throw new InputException("a snapshot has format version " + version + ", and this scanfarm reads version "
                    + VERSION + ". Use the same release on client and farm.");
        }
        // Were a name there twice, first as a link, what is laid out under it could land anywhere.
        for (int i = 1; i < entries.size(); i++) {
            if (entries.get(i - 1).name().compareTo(entries.get(i).name()) >= 0) {
                throw new InputException("a snapshot's folder is not in name order at '"
                        + entries.get(i).name() + "'");
            }
        }
    }
}
