package io.scanfarm.coordinator.http;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.BlobBatch;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.coordinator.metrics.FarmMetrics;
import io.vertx.core.http.HttpMethod;
import java.util.Iterator;

/** Uploading and downloading blobs, in {@link BlobBatch}es. */
final class BlobRoutes {
    private BlobRoutes() {}

    static void add(Routes routes, BlobStore blobs, FarmMetrics metrics) {
        routes.action(
                HttpMethod.POST,
                "/blobs",
                request -> BlobBatch.read(Routes.body(request), (digest, content) -> {
                    blobs.put(content);
                    metrics.blobsReceived(content.length);
                }));
        routes.bytes(HttpMethod.POST, "/blobs/fetch", request -> {
            BlobBatch batch = new BlobBatch();
            for (Iterator<Digest> wanted =
                            Routes.body(request, Api.Digests.class).digests().iterator();
                    wanted.hasNext() && !batch.isFull(); ) {
                Digest digest = wanted.next();
                blobs.find(digest).ifPresent(content -> {
                    batch.add(digest, content);
                    metrics.blobsSent(content.length);
                });
            }
            return batch.toBytes();
        });
    }
}
