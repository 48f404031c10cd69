package io.scanfarm.coordinator.http;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.BlobBatch;
import io.scanfarm.common.api.Role;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.coordinator.farm.Spaces;
import io.scanfarm.coordinator.metrics.FarmMetrics;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;

/** Uploading and downloading blobs, in {@link BlobBatch}es. Only workers can ask for a blob by its digest. */
final class BlobRoutes {
    private BlobRoutes() {}

    static void add(Routes routes, ApiServer.Services services) {
        routes.forRoles(Role.SUBMIT).action(HttpMethod.POST, "/blobs", request -> {
            demandRoom(services.spaces());
            receive(request, services.spaces().blobs(Gatekeeper.caller(request).project()), services.metrics());
        });
        routes.forRoles(Role.WORKER)
                .action(
                        HttpMethod.POST,
                        "/attempts",
                        request -> receive(request, services.spaces().attempts(), services.metrics()));
        routes.forRoles(Role.WORKER).bytes(HttpMethod.POST, "/blobs/fetch", request -> {
            byte[] batch = services.scanBlobs()
                    .fetch(Routes.body(request, Api.Digests.class).digests())
                    .toBytes();
            services.metrics().blobsSent(batch.length);
            return batch;
        });
    }

    static void demandRoom(Spaces spaces) {
        spaces.lackOfRoom().ifPresent(problem -> {
            throw new Refusal(507, problem);
        });
    }

    private static void receive(RoutingContext request, BlobStore blobs, FarmMetrics metrics) {
        BlobBatch.read(Routes.body(request), (digest, content) -> {
            blobs.put(content);
            metrics.blobsReceived(content.length);
        });
    }
}
