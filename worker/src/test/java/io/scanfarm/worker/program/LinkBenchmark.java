package io.scanfarm.worker.program;

import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.blob.FileBlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.job.Attempt;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.common.job.Outputs;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.worker.fake.FakeSandbox;
import io.scanfarm.worker.fake.Jobs;
import io.scanfarm.worker.fake.Toolchains;
import io.scanfarm.worker.session.Exchange;
import io.scanfarm.worker.session.JobSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The program behind {@code scripts/benchmark link}: prints the milliseconds of one link job on some generated units. */
public final class LinkBenchmark {
    private static final int FUNCTIONS = 20;
    private static final int CALLS = 50;
    private static final int OTHER_NAMES = 1500;

    private LinkBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        int units = Integer.parseInt(arguments[0]);
        Path folder = Path.of(arguments[1]);
        BlobStore blobs = new FileBlobStore(folder.resolve("blobs"));
        FakeSandbox sandbox = new FakeSandbox(Files.createDirectories(folder.resolve("scratch")));
        ScanContext context = Jobs.context(Toolchains.HOST);
        Job plain = Jobs.job("clangsa");
        Exchange exchange =
                new JobSession(plain, context, Jobs.PLATFORM, sandbox.openEmpty(), Optional.empty(), blobs).exchange();
        Random random = new Random(1);
        Map<String, Digest> inputs = new HashMap<>();
        for (int number = 0; number < units; number++) {
            String own = "unit" + number;
            UnitIndex index = Units.unit(Stream.of(
                            Stream.of(own + ".c"),
                            IntStream.range(0, FUNCTIONS).mapToObj(function -> "+" + own + "_" + function),
                            random.ints(CALLS, 0, units)
                                    .mapToObj(other -> "?unit" + other + "_" + random.nextInt(FUNCTIONS)),
                            IntStream.range(0, OTHER_NAMES).mapToObj(name -> "?name" + name))
                    .flatMap(words -> words)
                    .collect(Collectors.joining(" ")));
            inputs.put(UnitIndex.OUTPUT + index.facts().name(), exchange.putValue(index));
        }
        JobSpec link = new JobSpec.Link("all");
        long start = System.nanoTime();
        Attempt attempt = Jobs.runnerIn(sandbox)
                .run(
                        new Job("scan", 1, plain.context(), plain.unit(), link.name(), 0, link, inputs, null),
                        context,
                        blobs);
        long millis = (System.nanoTime() - start) / 1_000_000;
        if (Outputs.partsOf(attempt.outcome()).size() != units + 1) {
            throw new IllegalStateException("the link failed: " + attempt.outcome());
        }
        System.out.println(millis);
    }
}
