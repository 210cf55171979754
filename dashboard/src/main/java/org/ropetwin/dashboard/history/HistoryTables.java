package org.ropetwin.dashboard.history;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.fleet.Follower.AssetReadings;
import org.ropetwin.core.view.Alert;

/** Where a history lies. A row replaces an earlier one with the same key. */
interface HistoryTables extends AutoCloseable {
    /** Keyed by asset and slot. The slot is the figures' own time, or the last microsecond of their minute. */
    record Row(String asset, long slot, PublishedFigures figures) {}

    void write(Collection<Row> rows, List<Alert> alerts, List<AssetReadings> readings) throws IOException;

    List<PublishedFigures> figures(String asset, Period slots, boolean newestFirst, int limit) throws IOException;

    List<Alert> alerts(@Nullable String asset, Period period, int limit) throws IOException;

    String id();

    boolean keepsReadings();

    long rejected();

    @Override
    void close();
}
