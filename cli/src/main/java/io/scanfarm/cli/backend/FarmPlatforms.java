package io.scanfarm.cli.backend;

import io.scanfarm.cli.console.Console;
import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.FarmHttp;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.text.Words;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a farm's workers offer, and the wait for more of them. */
final class FarmPlatforms {
    private static final Duration PAUSE = Duration.ofSeconds(1);

    private final FarmHttp http;
    private final Console console;
    private final Duration patience;
    // Guarded by this. All of a run's waits share its patience.
    private @Nullable List<Platform> offered;
    private List<String> problems = List.of();
    private Duration waited = Duration.ZERO;

    FarmPlatforms(FarmHttp http, Console console, Duration patience) {
        this.http = http;
        this.console = console;
        this.patience = patience;
    }

    /** At least one. */
    List<Platform> some() {
        List<Platform> platforms = await(now -> now.isEmpty() ? Set.of("native") : Set.of());
        if (platforms.isEmpty()) {
            throw new FarmException("the farm at " + http.server() + " has no workers" + whyNot()
                    + ". Start one with 'scanfarm worker'" + orWait() + ".");
        }
        return platforms;
    }

    /** While it waits, each request tells the coordinator what is missing, which an autoscaler can then see. */
    synchronized List<Platform> await(Function<List<Platform>, Set<String>> missing) {
        List<Platform> platforms = offered != null ? offered : fetch(Set.of());
        Set<String> announced = Set.of();
        while (waited.compareTo(patience) < 0) {
            Set<String> wanted = new TreeSet<>(missing.apply(platforms));
            if (wanted.isEmpty()) {
                break;
            }
            if (wanted.equals(announced)) {
                pause();
            } else {
                console.say(
                        "Waiting up to " + Words.duration(patience.minus(waited).toMillis())
                                + " for a worker that serves " + String.join(", ", wanted));
                announced = wanted;
            }
            platforms = fetch(wanted);
        }
        offered = platforms;
        return platforms;
    }

    synchronized String explainNoImage(String target) {
        Set<String> names = new TreeSet<>();
        await(now -> Set.of()).forEach(platform -> names.add(platform.name()));
        return "No worker serves " + target + "; the farm has "
                + (names.isEmpty() ? "no workers" : String.join(", ", names)) + whyNot()
                + ". Start one with 'scanfarm worker --image IMAGE'" + orWait();
    }

    private synchronized String whyNot() {
        return problems.isEmpty() ? "" : " (" + String.join("; ", problems) + ")";
    }

    private String orWait() {
        return patience.isZero()
                ? ", or wait for an autoscaler with --wait-for-workers SECONDS"
                : ", or raise --wait-for-workers";
    }

    private List<Platform> fetch(Set<String> wanted) {
        String names = wanted.stream().filter(Platform::isName).collect(Collectors.joining(","));
        try {
            Api.Platforms answer =
                    http.get("/platforms" + (names.isEmpty() ? "" : "?wanted=" + names), Api.Platforms.class);
            problems = answer.problems();
            return answer.platforms();
        } catch (FarmException e) {
            throw new FarmException(e.getMessage() + ". Check the address, or work on this machine with --server ''.");
        }
    }

    private void pause() {
        try {
            Thread.sleep(PAUSE.toMillis());
            waited = waited.plus(PAUSE);
        } catch (InterruptedException e) {
            throw Threads.interrupted();
        }
    }
}
