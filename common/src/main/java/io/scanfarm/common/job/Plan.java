package io.scanfarm.common.job;

import io.scanfarm.common.command.Unit;
import io.scanfarm.common.digest.Digest;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Where a scan's jobs run. Units with one toolchain all go the same way.
 *
 * @param gaps analyzers that know a toolchain's language, but not its target
 */
public record Plan(List<Route> routes, List<Gap> gaps) {
    /**
     * The way of one analyzer's jobs for one toolchain.
     *
     * @param identity of the analyzer and its platform, for cache keys
     */
    public record Route(int toolchain, String analyzer, String queue, Digest identity) {}

    /** An analyzer that cannot run for a toolchain. */
    public record Gap(int toolchain, String analyzer) {}

    public Map<Integer, List<Route>> routesByToolchain() {
        return routes.stream().collect(Collectors.groupingBy(Route::toolchain));
    }

    /** Without the steps. */
    public int jobCount(List<Unit> units) {
        Map<Integer, List<Route>> byToolchain = routesByToolchain();
        return units.stream()
                .filter(Unit::isReported)
                .mapToInt(unit ->
                        byToolchain.getOrDefault(unit.toolchain(), List.of()).size())
                .sum();
    }
}
