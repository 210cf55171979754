package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ropetwin.core.Period;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.track.Meter;
import org.ropetwin.core.track.Track;

/** The tracks of an asset's channels, kept in step with its plan and with one another. */
final class Tracks {
    private final Store store;

    /** Counters first, since the strength waits for them. Then thermometers, since strain is read through them. */
    private Map<String, Track> tracks = new LinkedHashMap<>();

    Tracks(Store store) {
        this.store = store;
    }

    void use(Plan plan) {
        Map<String, Track> next = new LinkedHashMap<>();
        Map<String, List<Track>> corrected = new HashMap<>();
        List<Runnable> changes = new ArrayList<>();
        List<Channel> channels = plan.asset().channels().values().stream()
                .sorted(Comparator.comparing((Channel channel) -> channel.measures() != Channel.Measures.BROKEN_WIRES)
                        .thenComparing(channel -> channel.measures() != Channel.Measures.TEMPERATURE))
                .toList();
        for (Channel channel : channels) {
            String thermometer =
                    channel.gauge() == null ? null : channel.gauge().temperatureChannel();
            Meter meter = Meters.of(plan, channel);
            Track known = tracks.get(channel.name());
            Track track = known != null ? known : new Track(store, channel.name(), meter, next.get(thermometer));
            Track through = next.get(thermometer);
            changes.add(() -> track.use(meter, through));
            next.put(channel.name(), track);
            if (thermometer != null) {
                corrected
                        .computeIfAbsent(thermometer, name -> new ArrayList<>())
                        .add(track);
            }
        }
        // A temperature holds until the next one, so a change reaches that far.
        next.forEach((name, track) -> track.onChange(period -> corrected
                .getOrDefault(name, List.of())
                .forEach(strain -> strain.markStale(
                        new Period(period.from(), track.history().nextCountedBy(period.to()))))));
        tracks = next;
        changes.forEach(Runnable::run);
    }

    Track get(String channel) {
        return Objects.requireNonNull(tracks.get(channel), channel);
    }

    boolean stale() {
        for (Track track : tracks.values()) {
            if (track.isStale()) {
                return true;
            }
        }
        return false;
    }

    Collection<Track> all() {
        return tracks.values();
    }

    /** Counts at most so many leaves of each track again, and none of a track until those before it are done. */
    void work(int leaves) {
        for (Track track : tracks.values()) {
            track.work(leaves);
            if (track.isStale()) {
                return;
            }
        }
    }

    void finish() {
        work(Integer.MAX_VALUE);
    }

    void forgetRecordedAfter(long asOf) {
        tracks.values().forEach(track -> track.forgetRecordedAfter(asOf));
    }
}
