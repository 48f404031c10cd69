package io.scanfarm.coordinator.store;

import io.scanfarm.common.Internal;
import io.scanfarm.common.api.SharingApi;
import io.scanfarm.common.json.Json;
import java.util.List;

/** The list of workers, so that a restart forgets neither the silent nor the drained ones. */
@Internal
public final class WorkerStore {
    private final Database database;

    public WorkerStore(Database database) {
        this.database = database;
    }

    public List<SharingApi.WorkerStatus> all() {
        return database.transaction(sql -> Database.query(
                sql, "SELECT status FROM workers", row -> Json.read(row.getBytes(1), SharingApi.WorkerStatus.class)));
    }

    public void replaceAll(List<SharingApi.WorkerStatus> workers) {
        database.transaction(sql -> Database.update(sql, "DELETE FROM workers")
                + Database.updateAll(
                        sql,
                        "INSERT INTO workers VALUES (?, ?)",
                        workers,
                        worker -> List.of(worker.name(), Json.write(worker))));
    }
}
