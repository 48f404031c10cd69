package io.scanfarm.coordinator.http;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.Role;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.coordinator.farm.Scans;
import io.scanfarm.coordinator.store.ScanStore;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.util.Comparator;
import java.util.List;

/** Submitting, listing, following and cancelling scans. */
final class ScanRoutes {
    private static final int MOST_LISTED = 1000;

    private final ApiServer.Services services;
    private final Scans scans;

    private ScanRoutes(ApiServer.Services services) {
        this.services = services;
        this.scans = services.scans();
    }

    static void add(Routes routes, ApiServer.Services services) {
        ScanRoutes handlers = new ScanRoutes(services);
        routes.forRoles(Role.SUBMIT).json(HttpMethod.POST, "/scans", handlers::submit);
        routes.forRoles(Role.SUBMIT)
                .json(HttpMethod.POST, "/scans/:id/cancel", request -> handlers.cancel(request, routes));
        routes.forRoles(Role.SUBMIT)
                .json(
                        HttpMethod.POST,
                        "/forecasts",
                        request -> services.scans()
                                .forecast(
                                        Routes.body(request, Api.ScanRequest.class),
                                        Gatekeeper.caller(request),
                                        services.workers()));
        routes.forRoles(Role.READ)
                .json(HttpMethod.GET, "/scans", request -> new Api.ScanList(list(request, services.scans())));
        Routes ofScan = routes.forRoles(Role.READ, Role.SUBMIT);
        ofScan.json(HttpMethod.GET, "/scans/:id", handlers::visible);
        ofScan.json(HttpMethod.GET, "/scans/:id/results", handlers::results);
        ofScan.json(
                HttpMethod.GET,
                "/scans/:id/submission",
                request -> services.scans()
                        .submission(handlers.visible(request).id())
                        .orElseThrow());
        ofScan.bytes(
                HttpMethod.GET,
                "/scans/:id/blobs/:digest",
                request -> services.scanBlobs()
                        .ofRequest(handlers.visible(request).id(), new Digest(request.pathParam("digest")))
                        .orElseThrow(() -> new Refusal(404, "the scan has no such blob, or the farm has lost it")));
    }

    private Api.ScanReceipt submit(RoutingContext request) {

        return scans.submit(
                Routes.body(request, Api.ScanRequest.class),
                Gatekeeper.caller(request),
                services.workers().platforms());
    }

    private Api.ScanStatus cancel(RoutingContext request, Routes routes) {
        Api.ScanStatus scan = own(request, scans);
        scans.cancel(scan.id());
        Api.ScanStatus after = visible(request);
        if (scan.state() != after.state() && after.state() == Api.ScanState.CANCELLED) {
            routes.audit(request, "cancelled", scan.labels().project(), scan.id(), "");
        }
        return after;
    }

    /** The scan that a request names, which the caller has submitted unless it is an admin. */
    static Api.ScanStatus own(RoutingContext request, Scans scans) {
        Api.ScanStatus scan = visible(request, scans);
        if (!scan.submitter().equals(Gatekeeper.caller(request).name())) {
            Gatekeeper.demand(request, List.of(Role.ADMIN), "");
        }
        return scan;
    }

    /** The projects that a request's query asks for, among those that its caller may read. The empty name stands for all. */
    static List<String> projects(RoutingContext request) {
        return Routes.query(request, "project", "").isEmpty()
                ? Gatekeeper.identity(request).readableProjects()
                : List.of(filter(request).project());
    }

    /** The newest first. */
    static List<Api.ScanStatus> list(RoutingContext request, Scans scans) {
        ScanStore.Filter asked = filter(request);
        return projects(request).stream()
                .flatMap(project ->
                        scans
                                .list(new ScanStore.Filter(project, asked.branch(), asked.complete(), asked.limit()))
                                .stream())
                .sorted(Comparator.comparingLong(scan -> -scan.createdAt()))
                .limit(asked.limit())
                .toList();
    }

    /** The scans that a request's query asks for, among those that its token may see. */
    static ScanStore.Filter filter(RoutingContext request) {
        String own = Gatekeeper.caller(request).project();
        return new ScanStore.Filter(
                own.isEmpty() ? Routes.query(request, "project", "") : own,
                Routes.query(request, "branch", ""),
                Boolean.parseBoolean(Routes.query(request, "complete", "")),
                (int) Math.min(MOST_LISTED, Routes.number(request, "limit", 20)));
    }

    private Api.ResultPage results(RoutingContext request) {
        Api.ScanStatus scan = visible(request);
        ScanStore.Page page = scans.results(scan.id(), Routes.number(request, "after", 0));
        return new Api.ResultPage(
                scan,
                page.results(),
                page.next(),
                scan.state() == Api.ScanState.RUNNING ? services.scanBlobs().lost(scan.id()) : List.of());
    }

    private Api.ScanStatus visible(RoutingContext request) {
        return visible(request, scans);
    }

    static Api.ScanStatus visible(RoutingContext request, Scans scans) {
        return visible(request, scans, request.pathParam("id"));
    }

    /** A scan that the caller may not see is one that does not exist. */
    static Api.ScanStatus visible(RoutingContext request, Scans scans, String id) {
        Api.Grant caller = Gatekeeper.caller(request);
        return scans.status(id)
                .filter(scan -> scan.submitter().equals(caller.name())
                        || Gatekeeper.identity(request).mayRead(scan.labels().project()))
                .orElseThrow(() -> new Refusal(
                        404,
                        "there is no scan " + id
                                + " that this token can see. 'scanfarm scans list' shows those that it can."));
    }
}
