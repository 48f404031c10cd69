package io.scanfarm.worker.engine;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.Internal;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.job.Outputs;
import io.scanfarm.engine.program.Made;
import io.scanfarm.engine.program.Task;
import io.scanfarm.engine.store.Blobs;
import io.scanfarm.engine.store.Codec;
import io.scanfarm.worker.session.Computation;
import io.scanfarm.worker.session.Exchange;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Has the engines of this process's pool do a job's tasks, within that job's time limit and at its cost. */
@Internal
public final class Engines {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    /** About here the optimising compiler starts to save more than it costs. */
    private static final Duration MUCH_WORK = Duration.ofMinutes(1);

    private static volatile EnginePool pool = new EnginePool(new EngineJvm()::start, PATIENCE, MUCH_WORK);

    private Engines() {}

    /** From now on engines are threads of this process, so that its class-data archive gets their classes too. */
    public static void rehearse() {
        pool = new EnginePool(optimising -> new ThreadEngine(Task::carryOut), PATIENCE, MUCH_WORK);
    }

    /** From now on an idle engine is kept for as long as may pass between two edits, or two scans on a farm. */
    public static void keepWarm() {
        pool.setPatience(Duration.ofMinutes(30));
    }

    static Blobs blobsOf(Computation job) {
        return new JobsBlobs(job.exchange());
    }

    static void prepare() {
        pool.prepare();
    }

    static <R> R run(Task<R> task, Computation job) {
        try {
            return Codec.decode(pool.run(task.encode(), blobsOf(job), job.timeLeft(), job::charge), task.answerType());
        } catch (EngineFailed e) {
            throw job.failed(e.failure());
        }
    }

    /** A step's outcome. */
    static Outputs outputsOf(Made made, Computation job) {
        made.partsRead().forEach(job.exchange()::readPart);
        return new Outputs(made.blobs(), made.parts());
    }

    private record JobsBlobs(Exchange exchange) implements Blobs {
        @Override
        public List<byte[]> readAll(List<Digest> digests) {
            Map<Digest, byte[]> found = new HashMap<>();
            exchange.readAll(digests, found::put);
            return digests.stream()
                    .map(digest -> requireNonNull(found.get(digest)))
                    .toList();
        }

        @Override
        public Digest put(byte[] content) {
            return exchange.put(content);
        }
    }
}
