package io.scanfarm.coordinator.http;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.BlobBatch;
import io.scanfarm.common.api.Role;
import io.scanfarm.common.api.SharingApi;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.coordinator.farm.Storage;
import io.scanfarm.coordinator.farm.Uploads;
import io.scanfarm.coordinator.metrics.FarmMetrics;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;

/** Uploading and downloading blobs, in {@link BlobBatch}es. Only workers can ask for a blob by its digest. */
final class BlobRoutes {
    private BlobRoutes() {}

    static void add(Routes routes, ApiServer.Services services) {
        routes.forRoles(Role.SUBMIT)
                .action(
                        HttpMethod.POST,
                        "/blobs",
                        request -> receive(
                                request,
                                services.scans()
                                        .storage()
                                        .uploadsOf(Gatekeeper.caller(request), Routes.query(request, "project", "")),
                                services.metrics()));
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

    /** Any body can come in pieces. A request with {@link Api#UPLOAD_HEADER} then stands for it. */
    static void addPieces(Routes routes, Storage storage, Uploads uploads) {
        routes.forRoles(Role.SUBMIT, Role.WORKER).json(HttpMethod.PUT, "/uploads/:digest", request -> {
            Api.Grant caller = Gatekeeper.caller(request);
            return new SharingApi.UploadProgress(uploads.add(
                    caller.name(),
                    new Digest(request.pathParam("digest")),
                    Routes.number(request, "offset", 0),
                    Routes.body(request),
                    bytes -> {
                        // The results of running scans may use the disk's reserve.
                        if (!caller.has(Role.WORKER)) {
                            storage.requireRoom(caller, Routes.query(request, "project", ""), bytes);
                        }
                    }));
        });
    }

    private static void receive(RoutingContext request, BlobStore blobs, FarmMetrics metrics) {
        BlobBatch.read(Routes.body(request), (digest, content) -> {
            blobs.put(content);
            metrics.blobsReceived(content.length);
        });
    }
}
