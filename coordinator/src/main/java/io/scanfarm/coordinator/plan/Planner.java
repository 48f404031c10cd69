package io.scanfarm.coordinator.plan;

import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.Plan;
import io.scanfarm.common.job.ScanContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Chooses a platform for each toolchain and analyzer. */
public final class Planner {
    private Planner() {}

    /** A platform of the unit's own target is preferred; Clang and Cppcheck serve any target from any platform. */
    public static Plan plan(ScanContext context, List<Platform> platforms) {
        List<Plan.Route> routes = new ArrayList<>();
        List<Plan.Gap> gaps = new ArrayList<>();
        for (String name : context.analyzers().keySet()) {
            List<Platform> offering = platforms.stream()
                    .filter(platform -> platform.analyzer(name).isPresent())
                    .toList();
            if (offering.isEmpty()) {
                throw new InputException(
                        "no worker has the analyzer '" + name + "'. 'scanfarm analyzers' lists what there is.");
            }
            for (int index = 0; index < context.toolchains().size(); index++) {
                Toolchain toolchain = context.toolchains().get(index);
                Optional<Platform> chosen = offering.stream()
                        .filter(platform -> analyzer(platform, name).serves(toolchain))
                        .min(Comparator.comparing(platform -> !platform.target().equals(toolchain.target())));
                if (chosen.isPresent()) {
                    Platform platform = chosen.get();
                    routes.add(new Plan.Route(
                            index,
                            name,
                            platform.queue(),
                            Digest.of(platform.identity() + " "
                                    + analyzer(platform, name).identity())));
                } else if (analyzer(offering.get(0), name).languages().contains(toolchain.language())) {
                    gaps.add(new Plan.Gap(index, name));
                }
            }
        }
        return new Plan(routes, gaps);
    }

    private static AnalyzerInfo analyzer(Platform platform, String name) {
        return platform.analyzer(name).orElseThrow();
    }
}
