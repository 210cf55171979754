package org.ropetwin.core;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;

/**
 * What made a stored figure, stretch by stretch through time: a hash of its settings and of the version of its algorithm.
 * Where two differ, the figure is worked out again.
 *
 * @param hashes by the time from which each holds
 */
public record Fingerprints(NavigableMap<Long, Long> hashes) {
    /** Differs from any other at all times. */
    public static final Fingerprints NONE = new Fingerprints(Collections.emptyNavigableMap());

    public static Fingerprints always(long hash) {
        return new Fingerprints(new TreeMap<>(Map.of(Times.DAWN, hash)));
    }

    /** FNV-1a, which unlike {@code hashCode} is the same in every run and has 64 bits. */
    public static long hash(ByteWriter inputs) {
        long hash = 0xcbf29ce484222325L;
        for (byte each : inputs.toArray()) {
            hash = (hash ^ (each & 0xff)) * 0x100000001b3L;
        }
        return hash;
    }

    public static long hash(double... inputs) {
        return hash(new ByteWriter().reals(inputs));
    }

    /** For a figure that is of one period alone. */
    public Fingerprints within(Period period) {
        if (period.equals(Period.ALL)) {
            return this;
        }
        NavigableMap<Long, Long> own = new TreeMap<>(hashes.subMap(period.from(), period.to()));
        own.put(period.from(), Objects.requireNonNullElse(at(period.from()), 0L));
        own.put(period.to(), 0L);
        return new Fingerprints(own);
    }

    public List<Period> differences(Fingerprints other) {
        if (hashes.equals(other.hashes)) {
            return List.of();
        }
        Periods differing = new Periods();
        NavigableSet<Long> starts = new TreeSet<>(hashes.keySet());
        starts.addAll(other.hashes.keySet());
        for (long from : starts) {
            if (!Objects.equals(at(from), other.at(from))) {
                differing.add(new Period(from, Objects.requireNonNullElse(starts.higher(from), Times.END)));
            }
        }
        return differing.list();
    }

    private @Nullable Long at(long time) {
        Map.Entry<Long, Long> holding = hashes.floorEntry(time);
        return holding == null ? null : holding.getValue();
    }

    public ByteWriter write(ByteWriter out) {
        out.number(hashes.size());
        hashes.forEach((from, hash) -> out.number(from).number(hash));
        return out;
    }

    public static Fingerprints read(ByteReader in) {
        NavigableMap<Long, Long> hashes = new TreeMap<>();
        for (int i = in.count(); i > 0; i--) {
            hashes.put(in.number(), in.number());
        }
        return new Fingerprints(hashes);
    }
}
