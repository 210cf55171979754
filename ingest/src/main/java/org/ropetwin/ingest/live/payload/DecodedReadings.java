package org.ropetwin.ingest.live.payload;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.mechanics.BadInputException;

/** Collects what a decoder finds in one message, and gathers single samples into blocks with rising times. */
public final class DecodedReadings {
    /** A part of a message that cannot be read, though the rest can. */
    public record Unreadable(String reason, Message part) {}

    private record Key(
            String asset, String channel, @Nullable String unit) {}

    private static final double FASTEST_HZ = 1e6;
    private static final double LONGEST_SECONDS = 1e10;

    private final LongSupplier clock;
    private final long arrival;
    private final SenderHabits habits;
    private final Map<SenderHabits.Place, Map<String, String>> newHabits = new LinkedHashMap<>();
    private boolean stamped;
    private boolean labelled;
    private final Map<String, List<ObjectNode>> breaks = new LinkedHashMap<>();
    private final List<ChannelReading> blocks = new ArrayList<>();
    private final Map<Key, Series> singles = new LinkedHashMap<>();
    private final List<Unreadable> unreadable = new ArrayList<>();
    private final List<CompletableFuture<Void>> pending = new ArrayList<>();

    /** {@code clock} never gives the same microsecond twice. */
    public DecodedReadings(LongSupplier clock, SenderHabits habits) {
        this.habits = habits;
        this.clock = clock;
        this.arrival = clock.getAsLong();
    }

    public long arrival() {
        return arrival;
    }

    /** The time for a value that came without one. */
    public long stamp() {
        long time = stamped ? clock.getAsLong() : arrival;
        stamped = true;
        return time;
    }

    public boolean stamped() {
        return stamped;
    }

    public void add(String asset, String channel, @Nullable String unit, long time, double value) {
        singles.computeIfAbsent(new Key(asset, channel, unit), key -> new Series())
                .add(time, value);
    }

    public void block(String asset, String channel, @Nullable String unit, long start, double rateHz, double[] values) {
        if (!(rateHz > 0 && rateHz <= FASTEST_HZ && values.length / rateHz < LONGEST_SECONDS)) {
            throw new BadInputException(
                    "rateHz: must be above zero and at most 1000000, and the block must end within three centuries, but it is "
                            + rateHz);
        }
        if (values.length > 0) {
            long bounded = Math.max(Times.DAWN, Math.min(Times.END, start));
            blocks.add(new ChannelReading(asset, channel, unit, rateHz, Samples.regular(bounded, rateHz, values)));
        }
    }

    public void unreadable(String reason, Message part) {
        unreadable.add(new Unreadable(reason, part));
    }

    /** {@code event} is an item of a {@code breaks} statement. */
    public void addBreak(String asset, ObjectNode event) {
        breaks.computeIfAbsent(asset, unused -> new ArrayList<>()).add(event);
    }

    /** By asset. */
    public Map<String, List<ObjectNode>> breaks() {
        return breaks;
    }

    /** Labels in the message gave the names, so a corrected mapping may read it in another way. */
    public void markLabelled() {
        labelled = true;
    }

    public boolean labelled() {
        return labelled;
    }

    /** Null if neither this message nor an earlier one has shown it. */
    public @Nullable Map<String, String> habit(SenderHabits.Place place) {
        Map<String, String> seen = newHabits.get(place);
        return seen != null ? seen : habits.at(place);
    }

    public void noteHabit(SenderHabits.Place place, Map<String, String> seen) {
        newHabits.put(place, seen);
    }

    /** To be kept if the message could be read. */
    public Map<SenderHabits.Place, Map<String, String>> newHabits() {
        return newHabits;
    }

    public boolean hasChannel(String asset, String channel) {
        return habits.hasChannel(asset, channel);
    }

    public List<Unreadable> unreadable() {
        return unreadable;
    }

    /** What must be stored before the message is acknowledged. */
    public List<CompletableFuture<Void>> pending() {
        return pending;
    }

    public List<ChannelReading> readings() {
        List<ChannelReading> readings = new ArrayList<>(blocks);
        singles.forEach((key, series) -> series.rising()
                .forEach(samples -> readings.add(new ChannelReading(key.asset, key.channel, key.unit, 0, samples))));
        return readings;
    }

    private static final class Series {
        private long[] times = new long[1];
        private double[] values = new double[1];
        private int size;
        private boolean rising = true;

        void add(long time, double value) {
            if (size == times.length) {
                times = Arrays.copyOf(times, size * 2);
                values = Arrays.copyOf(values, size * 2);
            }
            times[size] = Math.max(Times.DAWN, Math.min(Times.END, time));
            values[size] = value;
            rising &= size == 0 || times[size] > times[size - 1];
            size++;
        }

        /** A second value for one instant goes in a later block, so that the first stands and the twin reports it. */
        List<Samples> rising() {
            if (rising) {
                return List.of(new Samples(times, values, 0).slice(0, size));
            }
            List<Integer> order = IntStream.range(0, size)
                    .boxed()
                    .sorted(Comparator.comparingLong(i -> times[i]))
                    .toList();
            List<Series> layers = new ArrayList<>();
            int repeat = 0;
            for (int n = 0; n < size; n++) {
                int i = order.get(n);
                repeat = n > 0 && times[i] == times[order.get(n - 1)] ? repeat + 1 : 0;
                if (repeat == layers.size()) {
                    layers.add(new Series());
                }
                layers.get(repeat).add(times[i], values[i]);
            }
            return layers.stream().flatMap(layer -> layer.rising().stream()).toList();
        }
    }
}
