package io.scanfarm.coordinator.store;

import io.scanfarm.common.Internal;
import io.scanfarm.common.api.Api;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.json.Json;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The hashes of the tokens that people and CI jobs got by signing in. */
@Internal
public final class SignInStore {
    private final Database database;

    public SignInStore(Database database) {
        this.database = database;
    }

    public Map<Digest, List<Api.Grant>> all() {
        return database
                .transaction(sql -> Database.query(
                        sql,
                        "SELECT hash, grants FROM sign_ins",
                        row -> Map.entry(
                                new Digest(row.getString(1)),
                                Json.read(row.getBytes(2), Api.Grants.class).tokens())))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Those that have expired go. The grants have one name and one end. */
    public void add(Digest hash, List<Api.Grant> grants, Instant now) {
        database.transaction(
                sql -> Database.update(sql, "DELETE FROM sign_ins WHERE expires_at <= ?", now.toEpochMilli())
                        + Database.update(
                                sql,
                                "INSERT INTO sign_ins VALUES (?, ?, ?, ?)",
                                hash.hex(),
                                grants.get(0).name(),
                                Json.write(new Api.Grants(grants)),
                                grants.get(0).expiresAt()));
    }

    /** False if the name has none. */
    public boolean removeAllOf(String name) {
        return database.transaction(sql -> Database.update(sql, "DELETE FROM sign_ins WHERE name = ?", name)) > 0;
    }
}
