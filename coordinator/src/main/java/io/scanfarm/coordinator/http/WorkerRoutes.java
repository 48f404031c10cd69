package io.scanfarm.coordinator.http;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.Role;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.coordinator.farm.Workers;
import io.vertx.core.http.HttpMethod;

/** Workers say that they are alive and what they offer; clients ask what is on offer. */
final class WorkerRoutes {
    private WorkerRoutes() {}

    static void add(Routes routes, ApiServer.Services services) {
        Workers workers = services.workers();
        routes.forRoles(Role.values()).json(HttpMethod.GET, "/platforms", request -> {
            workers.demand().want(Routes.query(request, "wanted", ""));
            return new Api.Platforms(workers.platforms());
        });
        routes.forRoles(Role.WORKER).action(HttpMethod.POST, "/platforms", request -> {
            workers.describe(Routes.body(request, Platform.class));
            services.onWorkersChanged().run();
        });
        routes.forRoles(Role.WORKER).json(HttpMethod.POST, "/heartbeats", request -> {
            Api.Heartbeat heartbeat = Routes.body(request, Api.Heartbeat.class);
            return new Api.Orders(workers.heard(heartbeat), services.scans().heldByWorker(heartbeat.jobs()));
        });
    }
}
