package org.ropetwin.ingest.live.intake;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** What has come in since this instance started. */
public final class IntakeCounters {
    /** @param unstored messages that the log did not take, and that were therefore not acknowledged */
    record Source(LongAdder messages, LongAdder samples, LongAdder refused, LongAdder unstored) {}

    private final Map<String, Source> sources = new ConcurrentHashMap<>();
    private final Map<String, AtomicLong> others = new ConcurrentHashMap<>();

    IntakeCounters() {
        List.of("mqtt", "http").forEach(this::of);
    }

    Source of(String source) {
        return sources.computeIfAbsent(
                source, name -> new Source(new LongAdder(), new LongAdder(), new LongAdder(), new LongAdder()));
    }

    public AtomicLong named(String name) {
        return others.computeIfAbsent(name, key -> new AtomicLong());
    }

    Map<String, Double> snapshot() {
        Map<String, Double> metrics = new TreeMap<>();
        sources.forEach((name, source) -> {
            String label = "_total{source=\"" + name + "\"}";
            metrics.put("ropetwin_ingest_messages" + label, source.messages.doubleValue());
            metrics.put("ropetwin_ingest_samples" + label, source.samples.doubleValue());
            metrics.put("ropetwin_ingest_refused" + label, source.refused.doubleValue());
            metrics.put("ropetwin_ingest_unstored" + label, source.unstored.doubleValue());
        });
        others.forEach((name, value) -> metrics.put(name, value.doubleValue()));
        return metrics;
    }
}
