package io.scanfarm.coordinator.farm;

import io.scanfarm.common.Internal;
import io.scanfarm.common.api.SharingApi;
import io.scanfarm.common.error.InputException;
import io.scanfarm.coordinator.schedule.ProjectShares;
import io.scanfarm.coordinator.store.LimitStore;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** What each project may use: its own limits, or else those that are set for every project. */
@Internal
public final class Projects implements ProjectShares {
    private static final int MOST_WEIGHT = 1000;
    private static final int LONGEST_NAME = 255;
    private final LimitStore store;
    private final int keepDays;
    private final Map<String, SharingApi.ProjectLimits> limits = new ConcurrentHashMap<>();

    /** {@code keepDays} holds where no limits name a time. */
    public Projects(LimitStore store, int keepDays) {
        this.store = store;
        this.keepDays = keepDays;
        store.all().forEach(own -> limits.put(own.project(), own));
    }

    /** As they are set, those for every project first. */
    public List<SharingApi.ProjectLimits> list() {
        return Stream.concat(
                        Stream.of(setFor(SharingApi.EVERY_PROJECT)),
                        limits.values().stream()
                                .filter(own -> !own.project().equals(SharingApi.EVERY_PROJECT))
                                .sorted(Comparator.comparing(SharingApi.ProjectLimits::project)))
                .toList();
    }

    /** As they take effect. */
    public SharingApi.ProjectLimits of(String project) {
        SharingApi.ProjectLimits set = setFor(project);
        return new SharingApi.ProjectLimits(
                project,
                set.weight(),
                set.maxSlots(),
                set.quotaBytes(),
                set.keepDays() == 0 ? keepDays : set.keepDays());
    }

    /** Nothing if the coordinator's own setting holds. */
    public Optional<Duration> keep(String project) {
        return Optional.of(setFor(project).keepDays()).filter(days -> days > 0).map(Duration::ofDays);
    }

    @Override
    public int weight(String project) {
        return setFor(project).weight();
    }

    @Override
    public int maxSlots(String project) {
        return setFor(project).maxSlots();
    }

    public synchronized void set(SharingApi.ProjectLimits wanted) {
        if (wanted.project().isBlank() || wanted.project().length() > LONGEST_NAME) {
            throw new InputException(
                    "name a project of at most " + LONGEST_NAME + " characters, or * for every project.");
        }
        if (wanted.weight() < 1 || wanted.weight() > MOST_WEIGHT) {
            throw new InputException("a project's weight must be from 1 to " + MOST_WEIGHT + ".");
        }
        if (wanted.maxSlots() < 0 || wanted.quotaBytes() < 0 || wanted.keepDays() < 0) {
            throw new InputException("a project's slots, quota and days cannot be negative. 0 takes a limit away.");
        }
        store.put(wanted);
        limits.put(wanted.project(), wanted);
    }

    public synchronized void reset(String project) {
        if (!limits.containsKey(project)) {
            throw new InputException("the project '" + project
                    + "' has no limits of its own. 'scanfarm projects list' shows those that have.");
        }
        store.remove(project);
        limits.remove(project);
    }

    private SharingApi.ProjectLimits setFor(String project) {
        return Optional.ofNullable(limits.get(project))
                .or(() -> Optional.ofNullable(limits.get(SharingApi.EVERY_PROJECT)))
                .orElseGet(() -> new SharingApi.ProjectLimits(SharingApi.EVERY_PROJECT, 1, 0, 0, 0));
    }
}
