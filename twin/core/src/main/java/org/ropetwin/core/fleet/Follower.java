package org.ropetwin.core.fleet;

import java.io.IOException;
import java.util.List;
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

    record Batch(List<AssetReadings> readings, List<Summary> summaries, List<Alert> alerts) {}

    void take(Batch batch) throws IOException;
}
