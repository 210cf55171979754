package org.ropetwin.ingest.live.intake;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** What has come in since this instance started. */
public final class IntakeCounters {
    /** @param unstored messages that the log did not take, and that were therefore not acknowledged */
    record Source(Counter messages, Counter samples, Counter refused, Counter unstored) {}

    private final MeterRegistry meters;
    private final Map<String, Source> sources = new ConcurrentHashMap<>();
    private final Map<String, AtomicLong> gauges = new ConcurrentHashMap<>();

    IntakeCounters(MeterRegistry meters) {
        this.meters = meters;
        List.of("mqtt", "http").forEach(this::of);
    }

    Source of(String source) {
        return sources.computeIfAbsent(
                source,
                name -> new Source(
                        meters.counter("ropetwin.ingest.messages", "source", name),
                        meters.counter("ropetwin.ingest.samples", "source", name),
                        meters.counter("ropetwin.ingest.refused", "source", name),
                        meters.counter("ropetwin.ingest.unstored", "source", name)));
    }

    public Counter counter(String name) {
        return meters.counter(name);
    }

    /** The same one each time, so that a part which starts again carries on with it. */
    public AtomicLong gauge(String name, String... tags) {
        return gauges.computeIfAbsent(name + List.of(tags), key -> {
            AtomicLong value = new AtomicLong();
            Gauge.builder(name, value::get).tags(tags).register(meters);
            return value;
        });
    }
}
