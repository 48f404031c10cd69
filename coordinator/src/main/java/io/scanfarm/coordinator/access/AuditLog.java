package io.scanfarm.coordinator.access;

import io.scanfarm.common.Internal;
import io.scanfarm.common.api.SharingApi;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.store.AuditStore;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps who did what. A scan's submission and deletion are entered by the store, with the change itself. */
@Internal
public final class AuditLog {
    private static final Logger LOG = LoggerFactory.getLogger(AuditLog.class);
    private static final Duration KEPT = Duration.ofDays(400);
    private static final int LONGEST_DETAIL = 2000;
    private final AuditStore store;
    private final Clock clock;

    public AuditLog(AuditStore store, Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    /** For something that has been done. Should the database be full, the coordinator's log has the event. */
    public void add(String actor, String action, String project, String subject, String detail) {
        SharingApi.AuditEvent event = new SharingApi.AuditEvent(
                0, clock.millis(), actor, action, project, subject, Words.cut(detail, LONGEST_DETAIL));
        try {
            store.add(event);
        } catch (FarmException e) {
            LOG.error("The audit log lacks {}: {}", event, e.getMessage());
        }
    }

    /** The newest first. The empty name stands for every project. */
    public List<SharingApi.AuditEvent> before(long sequence, String project, int limit) {
        return store.before(sequence, project, limit);
    }

    public void removeOld() {
        store.removeBefore(clock.instant().minus(KEPT));
    }
}
