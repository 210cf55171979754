package org.ropetwin.cli.replay;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.output.Output;
import org.ropetwin.cli.remote.ServiceAnswers;
import org.ropetwin.cli.remote.ServiceClient;
import org.ropetwin.core.Json;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.mechanics.BadInputException;

/** Sends a history to a running service as a sensor would, at its own pace or faster. */
final class ReadingSender {
    private static final long NANOS_PER_SLICE = 200_000_000;
    private static final int MOST_PER_REQUEST = 20_000;

    private record Reading(
            String channel, String time, @Nullable Double rateHz, List<@Nullable Double> values) {}

    private final ServiceClient service;
    private final Asset asset;
    private final @Nullable Double speed;
    private final Output output;

    /** One block of each channel, which cover about the same time. */
    private final Map<String, Samples> held = new LinkedHashMap<>();

    private final List<Object> batch = new ArrayList<>();
    private int batched;
    private long firstTime = Times.END;
    private long startNanos;

    ReadingSender(ServiceClient service, Asset asset, @Nullable Double speed, Output output) {
        this.service = service;
        this.asset = asset;
        this.speed = speed;
        this.output = output;
    }

    private String path(String below) {
        return ServiceClient.path("/assets/%s" + below, asset.id());
    }

    /** Creates the asset if the service lacks it. One that is there is left alone: changing it recounts its whole history. */
    void prepare(List<String> channels, List<JsonNode> statements) {
        if (new ServiceAnswers(service)
                .assets().stream().noneMatch(summary -> summary.asset().equals(asset.id()))) {
            ServiceAnswers.receipt(service.put(path(""), Json.bytes(asset.definition())), output);
        } else {
            Asset there = AssetFile.parse(service.get(path("")));
            for (String name : channels) {
                if (!there.channel(name).unit().sameAs(asset.channel(name).unit())) {
                    throw new BadInputException("channels." + name + ": is in "
                            + asset.channel(name).unit().symbol() + " here, but in "
                            + there.channel(name).unit().symbol() + " in the service. Use the service's definition");
                }
            }
            if (!there.definition().equals(asset.definition())) {
                output.warn("the service has another definition of " + asset.id() + ", and keeps it");
            }
        }
        statements.forEach(statement -> ServiceAnswers.receipt(service.post(path("/events"), statement), output));
    }

    void add(String channel, Samples samples) {
        if (held.containsKey(channel)) {
            release();
        }
        if (samples.size() > 0) {
            held.put(channel, samples);
        }
    }

    /** Returns once the twin has taken it all. */
    void finish() {
        release();
        post();
        service.post(path("/events"), Map.of("type", "barrier"));
    }

    private void release() {
        while (!held.isEmpty()) {
            long from = held.values().stream()
                    .mapToLong(samples -> samples.times()[0])
                    .min()
                    .orElseThrow();
            long to = speed == null ? Times.END : from + Math.max(1, Times.ofSeconds(speed * NANOS_PER_SLICE / 1e9));
            for (String channel : List.copyOf(held.keySet())) {
                Samples samples = Objects.requireNonNull(held.get(channel));
                int due = Samples.indexOf(samples.times(), 0, samples.size(), to);
                batch(channel, samples.slice(0, due));
                held.compute(channel, (name, all) -> due == samples.size() ? null : samples.slice(due, samples.size()));
            }
            if (speed != null) {
                waitFor(from, speed);
            }
            if (speed != null || batched >= MOST_PER_REQUEST) {
                post();
            }
        }
    }

    private void waitFor(long time, double times) {
        if (firstTime == Times.END) {
            firstTime = time;
            startNanos = System.nanoTime();
        }
        long due = startNanos + (long) ((time - firstTime) * 1000.0 / times);
        while (due - System.nanoTime() > 0) {
            LockSupport.parkNanos(due - System.nanoTime());
        }
    }

    /** As few blocks as keep every sample's time to the microsecond. */
    private void batch(String channel, Samples samples) {
        long[] times = samples.times();
        long period = samples.periodMicros();
        for (int from = 0, to = 1; from < times.length; from = to++) {
            while (period > 0 && to < times.length && times[to] - times[to - 1] == period) {
                to++;
            }
            List<@Nullable Double> values = new ArrayList<>();
            Arrays.stream(samples.values(), from, to).forEach(value -> values.add(Double.isNaN(value) ? null : value));
            batch.add(
                    period > 0
                            ? new Reading(channel, Times.text(times[from]), 1e6 / period, values)
                            : Json.MAPPER
                                    .createObjectNode()
                                    .put("channel", channel)
                                    .put("time", Times.text(times[from]))
                                    .put("value", values.get(0)));
        }
        batched += times.length;
    }

    private void post() {
        if (!batch.isEmpty()) {
            service.post(path("/readings"), batch);
        }
        batch.clear();
        batched = 0;
    }
}
