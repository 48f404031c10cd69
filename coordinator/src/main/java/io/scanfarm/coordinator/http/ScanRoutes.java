package io.scanfarm.coordinator.http;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.error.InputException;
import io.scanfarm.coordinator.farm.Scans;
import io.scanfarm.coordinator.farm.Workers;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import java.util.function.Function;

/** Submitting, following and cancelling scans. */
final class ScanRoutes {
    private ScanRoutes() {}

    static void add(Routes routes, Scans scans, Workers workers) {
        routes.json(
                HttpMethod.POST,
                "/scans",
                request -> scans.submit(Routes.body(request, Api.ScanRequest.class), workers.platforms()));
        routes.json(HttpMethod.GET, "/scans/:id", request -> ofScan(request, scans::status));
        routes.json(HttpMethod.POST, "/scans/:id/cancel", request -> ofScan(request, scans::cancel));
        routes.json(HttpMethod.GET, "/scans/:id/results", request -> {
            String after = Routes.query(request, "after", "0");
            if (!after.matches("\\d{1,18}")) {
                throw new InputException("'after' must be the 'next' of an earlier page");
            }
            return ofScan(request, id -> scans.results(id, Long.parseLong(after)));
        });
    }

    private static <T> T ofScan(RoutingContext request, Function<String, Optional<T>> find) {
        String id = request.pathParam("id");
        return find.apply(id).orElseThrow(() -> new Routes.NotFound("there is no scan " + id));
    }
}
