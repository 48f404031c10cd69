package io.scanfarm.common.api;

import io.scanfarm.common.Internal;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.concurrent.Requests;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URL;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** A worker's blob store on a farm that may have a bucket. It fetches from there what the bucket has, and the rest from the coordinator. */
@Internal
public final class DirectBlobStore implements BlobStore {
    private static final int DIGESTS_PER_REQUEST = 2000;

    /** For so long it does not ask again where there is no bucket, or none within reach. */
    private static final Duration PAUSE = Duration.ofMinutes(1);

    private final FarmHttp http;
    private final BlobStore coordinator;
    private final WebClient web;
    private final Consumer<String> warn;
    private volatile long pausedUntil = System.nanoTime();

    public DirectBlobStore(FarmHttp http, WebClient web, Consumer<String> warn) {
        this.http = http;
        this.coordinator = HttpBlobStore.ofWorker(http);
        this.web = web;
        this.warn = warn;
    }

    @Override
    public Digest put(byte[] content) {
        return coordinator.put(content);
    }

    /** An address for one blob would take the same request that brings the blob. */
    @Override
    public Optional<byte[]> find(Digest digest) {
        return coordinator.find(digest);
    }

    @Override
    public void findAll(Collection<Digest> digests, BiConsumer<Digest, byte[]> receiver) {
        List<Digest> all = List.copyOf(digests);
        Set<Digest> wanted = new LinkedHashSet<>(all);
        for (int from = 0; from < all.size() && System.nanoTime() - pausedUntil >= 0; from += DIGESTS_PER_REQUEST) {
            Queue<String> problems = new ConcurrentLinkedQueue<>();
            Requests.forEach(
                    addressesOf(all.subList(from, Math.min(all.size(), from + DIGESTS_PER_REQUEST))), address -> {
                        Optional<byte[]> content =
                                problems.isEmpty() ? download(address, problems::add) : Optional.empty();
                        synchronized (wanted) {
                            content.filter(unused -> wanted.remove(address.blob()))
                                    .ifPresent(bytes -> receiver.accept(address.blob(), bytes));
                        }
                    });
            if (!problems.isEmpty()) {
                warn.accept(
                        "files come through the coordinator, since the bucket does not give them: " + problems.peek());
                pause();
            }
        }
        coordinator.findAll(wanted, receiver);
    }

    @Override
    public void discard(Digest digest) {
        coordinator.discard(digest);
    }

    private List<BlobAddresses.Address> addressesOf(List<Digest> digests) {
        try {
            BlobAddresses answer = http.post("/blobs/addresses", new Api.Digests(digests), BlobAddresses.class);
            if (answer.hasBucket()) {
                return answer.addresses();
            }
        } catch (InputException e) {
            LoggerFactory.getLogger(DirectBlobStore.class)
                    .debug("The coordinator may be of a release without buckets", e);
        }
        pause();
        return List.of();
    }

    /** A blob that is lost or damaged is left to the coordinator, which then has the client send it again. */
    private Optional<byte[]> download(BlobAddresses.Address address, Consumer<String> onProblem) {
        try {
            HttpAnswer reply = web.exchange("GET", new URL(address.url()), address.headers(), null);
            if (reply.status() != HttpURLConnection.HTTP_OK && reply.status() != HttpURLConnection.HTTP_NOT_FOUND) {
                onProblem.accept("HTTP status " + reply.status());
            }
            return Optional.of(reply.body())
                    .filter(content -> Digest.of(content).equals(address.blob()));
        } catch (IOException e) {
            onProblem.accept(Errors.describe(e).replaceAll("\\?\\S*", ""));
            return Optional.empty();
        }
    }

    private void pause() {
        pausedUntil = System.nanoTime() + PAUSE.toNanos();
    }
}
