package io.scanfarm.coordinator.access;

import io.scanfarm.common.Internal;
import io.scanfarm.common.api.Api;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.coordinator.store.SessionStore;
import io.scanfarm.coordinator.store.SessionStore.Session;
import java.time.Clock;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Signed-in browsers. A cookie goes to every port of a host, so it holds a secret of its own, and never the token. */
public final class Sessions {
    public static final Duration LIFETIME = Duration.ofDays(14);

    private static final int MOST_FOR_A_TOKEN = 200;

    private final SessionStore store;
    private final Tokens tokens;
    private final Clock clock;
    private final Map<Digest, Session> sessions = new ConcurrentHashMap<>();

    public Sessions(SessionStore store, Tokens tokens, Clock clock) {
        this.store = store;
        this.tokens = tokens;
        this.clock = clock;
        store.all().forEach(session -> sessions.put(session.hash(), session));
    }

    /** Returns the secret of a new session. */
    public synchronized String open(String token) {
        Digest owner = Digest.of(token);
        Stream<Session> surplus = sessions.values().stream()
                .filter(session -> session.token().equals(owner))
                .sorted(Comparator.comparingLong(session -> -session.expiresAt()))
                .skip(MOST_FOR_A_TOKEN - 1L);
        Stream.concat(surplus, sessions.values().stream().filter(this::hasExpired))
                .map(Session::hash)
                .toList()
                .forEach(this::remove);
        String secret = Tokens.randomSecret();
        Session session = new Session(
                Digest.of(secret), owner, clock.instant().plus(LIFETIME).toEpochMilli());
        store.add(session);
        sessions.put(session.hash(), session);
        return secret;
    }

    /** Nothing once it has expired, or its token has been revoked. */
    public Optional<Api.Grant> find(String secret) {
        return callerOf(secret).map(Caller::widest);
    }

    @Internal
    public Optional<Caller> callerOf(String secret) {
        return Optional.ofNullable(sessions.get(Digest.of(secret)))
                .filter(session -> !hasExpired(session))
                .flatMap(session -> tokens.withHash(session.token()));
    }

    public void close(String secret) {
        remove(Digest.of(secret));
    }

    private void remove(Digest hash) {
        if (sessions.remove(hash) != null) {
            store.remove(hash);
        }
    }

    private boolean hasExpired(Session session) {
        return session.expiresAt() <= clock.millis();
    }
}
