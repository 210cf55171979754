package org.ropetwin.dashboard.history;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.fleet.Follower;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Summary;
import org.ropetwin.mechanics.BadInputException;

/**
 * Decides which figures are kept. Each summary overwrites its minute's row, and a change gets a row of its own too. The
 * rows depend only on the log, not on batches or restarts, so feeding any part of it again ends in the same rows.
 */
final class ThinnedHistory implements HistoryStore {
    private static final long MINUTE = 60 * Times.SECOND;

    private record Key(String asset, long slot) {}

    private final HistoryTables tables;
    private final Map<String, PublishedFigures> latest = new ConcurrentHashMap<>();

    ThinnedHistory(HistoryTables tables) {
        this.tables = tables;
    }

    @Override
    public void write(Follower.Batch batch) throws IOException {
        Map<Key, HistoryTables.Row> rows = new LinkedHashMap<>();
        Map<String, PublishedFigures> seen = new HashMap<>();
        for (Summary summary : batch.summaries()) {
            String asset = summary.asset();
            PublishedFigures figures = PublishedFigures.of(summary);
            long time = figures.micros();
            PublishedFigures before = seen.containsKey(asset) ? seen.get(asset) : before(asset, time);
            if (before == null || !before.sameCondition(figures) || time - before.micros() > Times.DAY) {
                rows.put(new Key(asset, time), new HistoryTables.Row(asset, time, figures));
            }
            rows.put(new Key(asset, endOfMinute(time)), new HistoryTables.Row(asset, endOfMinute(time), figures));
            seen.put(asset, figures);
        }
        tables.write(rows.values(), batch.alerts(), batch.readings());
        latest.putAll(seen);
    }

    /** Looks back a day at most, since InfluxDB 3 Core refuses long queries. */
    private @Nullable PublishedFigures before(String asset, long time) throws IOException {
        PublishedFigures remembered = latest.get(asset);
        if (remembered != null && remembered.micros() <= time) {
            return remembered;
        }
        List<PublishedFigures> stored = tables.figures(asset, new Period(time - Times.DAY, time), true, 1);
        return stored.isEmpty() ? null : stored.get(0);
    }

    private static long endOfMinute(long time) {
        return Math.floorDiv(time, MINUTE) * MINUTE + MINUTE - 1;
    }

    @Override
    public List<PublishedFigures> figures(String asset, long from, long to, int limit) {
        Period period = period(from, to, limit);
        // A change that is also the last of its minute lies in two rows, and either end can hold a row from outside.
        int rows = (int) Math.min(Integer.MAX_VALUE, 2L * limit + 2);
        List<PublishedFigures> kept = new ArrayList<>();
        try {
            for (PublishedFigures figures :
                    tables.figures(asset, new Period(period.from(), endOfMinute(period.to()) + 1), false, rows)) {
                boolean repeat = !kept.isEmpty() && kept.get(kept.size() - 1).equals(figures);
                if (!repeat && period.holds(figures.micros()) && kept.size() < limit) {
                    kept.add(figures);
                }
            }
        } catch (IOException e) {
            throw unavailable(e);
        }
        return kept;
    }

    @Override
    public List<Alert> alerts(@Nullable String asset, long from, long to, int limit) {
        try {
            return tables.alerts(asset, period(from, to, limit), limit);
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    private static Period period(long from, long to, int limit) {
        if (limit < 1) {
            throw new BadInputException("limit: must be 1 or more, but is " + limit);
        }
        return new Period(from, to).within(Period.ALL);
    }

    private static UnavailableException unavailable(IOException cause) {
        return new UnavailableException("History cannot be read now: " + cause.getMessage(), cause);
    }

    @Override
    public String id() {
        return tables.id();
    }

    @Override
    public boolean keepsReadings() {
        return tables.keepsReadings();
    }

    @Override
    public long rejected() {
        return tables.rejected();
    }

    @Override
    public void close() {
        tables.close();
    }
}
