package io.scanfarm.worker.session;

import io.scanfarm.common.Internal;
import io.scanfarm.common.job.Access;
import io.scanfarm.common.job.Offer;
import io.scanfarm.common.job.Reuse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The earlier results that a job is offered for reuse, and what it leaves for later jobs. Only the analyzer's class can read them. */
@Internal
public final class Recall {
    private final Optional<Offer> offer;
    private final Exchange exchange;
    private final List<Record> kept = new ArrayList<>();
    private final SortedMap<String, Access> conditions = new TreeMap<>();
    private @Nullable List<byte[]> earlier;
    private String meaning = "";
    private boolean analysed;
    private long savedMs;
    private String cause = "";

    Recall(Optional<Offer> offer, Exchange exchange) {
        this.offer = offer;
        this.exchange = exchange;
    }

    /** False if results are neither offered nor wanted. */
    public boolean isOn() {
        return offer.isPresent();
    }

    /** The newest first. */
    public <T> List<T> earlier(Class<T> type) {
        if (earlier == null) {
            earlier = exchange.findAll(offer.map(Offer::earlier).orElse(List.of()));
        }
        return earlier.stream().map(blob -> Exchange.decode(blob, type)).toList();
    }

    /**
     * Leaves a result for later jobs.
     *
     * @param beyondMeaning the paths that it depends on, though its meaning does not stand for them
     */
    public void keep(Record result, String itsMeaning, Map<String, Access> beyondMeaning) {
        kept.add(result);
        conditions.putAll(beyondMeaning);
        meaning = meaning.isEmpty() ? itsMeaning : meaning;
    }

    /** Says that an earlier result has spared the analyzer a run that once took so long. */
    public void reused(long runMs) {
        savedMs += runMs;
    }

    /** Says that the analyzer had to do its work. The cause may be empty. */
    public void analysed(String why) {
        cause = analysed ? cause : why;
        analysed = true;
    }

    /** Whether earlier results have answered the whole job. */
    public boolean isAnswered() {
        return !analysed && !kept.isEmpty();
    }

    /** Stores what was kept. */
    Optional<Reuse> finish() {
        return kept.isEmpty()
                ? Optional.empty()
                : Optional.of(new Reuse(
                        kept.stream().map(exchange::putValue).toList(),
                        conditions,
                        meaning,
                        isAnswered(),
                        savedMs,
                        cause,
                        null));
    }
}
