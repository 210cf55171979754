package org.ropetwin.core.fleet;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Summary;

/** Takes a fleet's output in batches, in order for each asset. If it throws, the same batch comes again after a pause. */
public interface Follower {
    enum Feed {
        READINGS,
        SUMMARIES,
        ALERTS
    }

    record AssetReadings(String asset, Event.Readings readings) {}

    /** Where an item lies in the log. */
    record Place(int partition, long offset) {}

    /** {@code alertPlaces} has one for each alert, or none in a batch that is not from the log. */
    record Batch(List<AssetReadings> readings, List<Summary> summaries, List<Alert> alerts, List<Place> alertPlaces) {
        public Batch(List<AssetReadings> readings, List<Summary> summaries, List<Alert> alerts) {
            this(readings, summaries, alerts, List.of());
        }
    }

    /**
     * The part of the alerts that goes to this member of the group, and to no other.
     *
     * @param offsets by partition, the first that the group has not taken
     * @param assets whether an asset's alerts are in it
     */
    record Share(Map<Integer, Long> offsets, Predicate<String> assets) {}

    void take(Batch batch) throws IOException;

    /** For work that time brings. A follower of alerts is called about once a second, unless a batch is held up. */
    default void tick(Share share) throws IOException {}
}
