package io.scanfarm.coordinator.http;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.Role;
import io.scanfarm.common.api.TriageApi;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.farm.Scans;
import io.scanfarm.coordinator.triage.Triage;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.util.stream.Collectors;

/** Marks, and the history and authors of findings. */
final class TriageRoutes {
    private final Scans scans;
    private final Triage triage;

    private TriageRoutes(Scans scans, Triage triage) {
        this.scans = scans;
        this.triage = triage;
    }

    static void add(Routes routes, Scans scans, Triage triage) {
        TriageRoutes handlers = new TriageRoutes(scans, triage);
        Routes reading = routes.forRoles(Role.READ);
        reading.json(
                HttpMethod.GET, "/scans/:id/marks", request -> handlers.marksOf(request, handlers.scanOf(request)));
        reading.json(HttpMethod.GET, "/authors", request -> triage.authors(projectOf(request)));
        reading.json(
                HttpMethod.GET,
                "/findings",
                request -> triage.sighting(projectOf(request), Routes.query(request, "id", ""))
                        .orElseThrow(() -> new Refusal(404, "no scan that the farm still keeps has this finding")));
        routes.forRoles(Role.REVIEW).json(HttpMethod.POST, "/scans/:id/marks", request -> {
            Api.ScanStatus scan = handlers.scanOf(request);
            if (!Gatekeeper.caller(request).covers(scan.labels().project())) {
                throw new Refusal(
                        403,
                        "this needs the role review in the project '"
                                + scan.labels().project() + "'. Ask the farm's operator for it.");
            }
            TriageApi.MarkRequest marking = Routes.body(request, TriageApi.MarkRequest.class);
            triage.mark(scan, marking, Gatekeeper.caller(request).name());
            routes.audit(request, "reviewed", scan.labels().project(), scan.id(), describe(marking));
            return handlers.marksOf(request, scan);
        });
        routes.forRoles(Role.READ, Role.SUBMIT)
                .json(HttpMethod.GET, "/marks", request -> new TriageApi.Marks(triage.marks(projectOf(request))));
        Routes telling = routes.forRoles(Role.SUBMIT);
        telling.json(
                HttpMethod.POST,
                "/authors/missing",
                request -> triage.withoutAuthor(projectOf(request), Routes.body(request, TriageApi.Places.class)));
        telling.action(
                HttpMethod.POST,
                "/authors",
                request -> triage.addAuthors(projectOf(request), Routes.body(request, TriageApi.Authors.class)));
    }

    private static String describe(TriageApi.MarkRequest marking) {
        return Words.count(marking.findings().size(), "finding") + " as " + marking.status() + " ("
                + Words.cut(marking.reason().strip(), 200) + "): "
                + marking.findings().stream()
                        .map(each -> each.file() + " " + each.checker() + " " + each.hash())
                        .collect(Collectors.joining(", "));
    }

    /** A token that is limited to a project always means that one. */
    private static String projectOf(RoutingContext request) {
        return ScanRoutes.filter(request).project();
    }

    private Api.ScanStatus scanOf(RoutingContext request) {
        return ScanRoutes.visible(request, scans);
    }

    private TriageApi.ScanMarks marksOf(RoutingContext request, Api.ScanStatus scan) {
        String project = scan.labels().project();
        return new TriageApi.ScanMarks(
                project,
                scan.labels().commit(),
                scan.state() == Api.ScanState.FINISHED,
                Gatekeeper.caller(request).has(Role.REVIEW) && !project.isEmpty(),
                triage.marks(project));
    }
}
