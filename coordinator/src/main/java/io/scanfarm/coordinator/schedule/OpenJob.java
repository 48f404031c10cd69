package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.checker.Platform;

/**
 * An unfinished job, as a person would name it.
 *
 * @param file portable
 */
public record OpenJob(String scan, String project, String file, String analyzer, String image) {
    static OpenJob of(Task task) {
        Scan scan = task.owner().scan();
        return new OpenJob(
                scan.id(),
                scan.owner().project(),
                task.key().file(),
                task.name(),
                Platform.nameOf(task.route().queue()));
    }
}
