package org.ropetwin.dashboard.history;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.codec.NewerFormatException;
import org.ropetwin.core.fleet.Follower.AssetReadings;
import org.ropetwin.core.view.Alert;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** History in InfluxDB, with a copy of the raw readings unless that is turned off. */
final class InfluxTables implements HistoryTables {
    private static final Logger LOG = LoggerFactory.getLogger(InfluxTables.class);
    private static final int FORMAT = 1;
    /** The format is dated 2200, so that no retention policy deletes it. */
    private static final long FORMAT_TIME_NS = 7_258_118_400_000_000_000L;
    /** InfluxData's advice for the size of a write. */
    private static final int LINES = 5000;

    private final InfluxSettings settings;
    private final InfluxConnection influx;
    private volatile boolean prepared;

    InfluxTables(InfluxSettings settings) {
        this.settings = settings;
        influx = new InfluxConnection(settings);
        try {
            prepare();
        } catch (IOException e) {
            LOG.warn("History waits for {}", e.getMessage());
        } catch (NewerFormatException e) {
            influx.close();
            throw e;
        }
    }

    private void prepare() throws IOException {
        if (prepared) {
            return;
        }
        if (!hasFormat()) {
            List<String> format = List.of("ropetwin format=" + FORMAT + "i " + FORMAT_TIME_NS);
            try {
                influx.write(format);
            } catch (IOException e) {
                if (!InfluxConnection.isMissingDatabase(e)) {
                    throw e;
                }
                create();
                influx.write(format);
            }
        }
        prepared = true;
    }

    private void create() throws IOException {
        try {
            influx.column("CREATE DATABASE \"" + settings.database() + "\"", "");
        } catch (IOException e) {
            throw new IOException(
                    settings + ": the database '" + settings.database()
                            + "' is missing and cannot be created. Create it; in InfluxDB 2, as a bucket with a DBRP mapping of that name. The server said: "
                            + e.getMessage(),
                    e);
        }
    }

    private boolean hasFormat() throws IOException {
        List<String> formats =
                influx.column("SELECT \"format\" FROM \"ropetwin\" WHERE time = " + FORMAT_TIME_NS, "format");
        for (String format : formats) {
            if (Long.parseLong(format) > FORMAT) {
                throw new NewerFormatException(settings.toString(), Long.parseLong(format), FORMAT);
            }
        }
        return !formats.isEmpty();
    }

    @Override
    public void write(Collection<Row> rows, List<Alert> alerts, List<AssetReadings> readings) throws IOException {
        try {
            prepare();
            List<String> lines = new ArrayList<>();
            for (Row row : rows) {
                add(lines, InfluxPoints.figures(row));
            }
            for (int from = 0; from < alerts.size(); from += LINES) {
                Map<String, String> orElse = new LinkedHashMap<>();
                alerts.subList(from, Math.min(alerts.size(), from + LINES))
                        .forEach(alert -> orElse.put(InfluxPoints.alert(alert), InfluxPoints.alertByNumber(alert)));
                influx.write(List.copyOf(orElse.keySet()), orElse);
            }
            if (settings.readings()) {
                for (AssetReadings block : readings) {
                    add(lines, block);
                }
            }
            if (!lines.isEmpty()) {
                influx.write(lines);
            }
        } catch (IOException e) {
            // Whatever answers next may be another server, or have lost its database.
            prepared = false;
            throw e;
        }
    }

    private void add(List<String> lines, AssetReadings block) throws IOException {
        String series = InfluxPoints.series(block.asset(), block.readings().channel());
        Samples samples = block.readings().samples();
        for (int i = 0; i < samples.size(); i++) {
            if (Math.abs(samples.times()[i]) > InfluxPoints.LAST_MICROS) {
                influx.reject(1, "a reading of " + block.asset() + " is dated after 2262");
            } else {
                add(lines, InfluxPoints.reading(series, samples.times()[i], samples.values()[i]));
            }
        }
    }

    private void add(List<String> lines, String line) throws IOException {
        lines.add(line);
        if (lines.size() == LINES) {
            influx.write(lines);
            lines.clear();
        }
    }

    @Override
    public List<PublishedFigures> figures(String asset, Period slots, boolean newestFirst, int limit)
            throws IOException {
        return select("figures", PublishedFigures.class, asset, slots, newestFirst, limit);
    }

    @Override
    public List<Alert> alerts(@Nullable String asset, Period period, int limit) throws IOException {
        return select("alerts", Alert.class, asset, period, false, limit);
    }

    private <T> List<T> select(
            String measurement, Class<T> type, @Nullable String asset, Period period, boolean newestFirst, int limit)
            throws IOException {
        // Only InfluxDB Cloud takes parameters, so nothing but an id goes into a query.
        if (asset != null && !AssetFile.isKey(asset)) {
            return List.of();
        }
        prepare();
        List<String> found = influx.column(
                "SELECT \"json\" FROM \"" + measurement + "\" WHERE "
                        + (asset == null ? "" : "\"asset\" = '" + asset + "' AND ")
                        + "time >= " + nanos(period.from()) + " AND time < " + nanos(period.to())
                        + " ORDER BY time " + (newestFirst ? "DESC" : "ASC") + " LIMIT " + limit,
                "json");
        // A query on a missing database gives nothing and no error.
        if (found.isEmpty() && !hasFormat()) {
            prepared = false;
            throw new IOException(settings + ": the database is gone. Rebuild the history");
        }
        return found.stream()
                .map(json -> Json.read(json.getBytes(StandardCharsets.UTF_8), type))
                .toList();
    }

    private static long nanos(long micros) {
        return Math.max(-InfluxPoints.LAST_MICROS, Math.min(InfluxPoints.LAST_MICROS, micros)) * 1000;
    }

    @Override
    public String id() {
        return "influx-"
                + UUID.nameUUIDFromBytes((settings.url() + " " + settings.database()).getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public boolean keepsReadings() {
        return settings.readings();
    }

    @Override
    public long rejected() {
        return influx.rejected();
    }

    @Override
    public void close() {
        influx.close();
    }
}
