package io.scanfarm.worker.session;

import io.scanfarm.common.Internal;
import io.scanfarm.common.api.Limits;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.Outputs;
import io.scanfarm.common.text.Words;
import io.scanfarm.worker.sandbox.Scratch;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Brings the outputs of other jobs into a job's scratch folder, and takes the job's own outputs to the blob store. */
@Internal
public final class Exchange {
    private final Map<String, Digest> inputs;
    private final BlobStore blobs;
    private final Scratch scratch;
    private final SortedMap<String, String> fetched = new TreeMap<>();

    Exchange(Map<String, Digest> inputs, BlobStore blobs, Scratch scratch) {
        this.inputs = inputs;
        this.blobs = blobs;
        this.scratch = scratch;
    }

    /** By each input's name, its path for commands. */
    public SortedMap<String, String> inputs() {
        inputs.forEach((name, blob) ->
                fetched.computeIfAbsent(name, unused -> scratch.write("input-" + blob, blobs.read(blob))));
        return fetched;
    }

    /** The outcome of a job that has left its outputs in the scratch folder, given each output's name and file. */
    public Outputs outputs(Map<String, String> files) {
        SortedMap<String, Digest> stored = new TreeMap<>();
        files.forEach((name, file) -> {
            byte[] content = scratch.read(file)
                    .orElseThrow(() -> new InputException("the job did not write its output " + name));
            if (content.length > Limits.FILE_BYTES) {
                throw new InputException(
                        "its output " + name + " is larger than " + Words.bytes(Limits.FILE_BYTES) + "; split it");
            }
            stored.put(name, blobs.put(content));
        });
        return new Outputs(stored);
    }
}
