package org.ropetwin.dashboard.history;

import com.influxdb.client.domain.WritePrecision;
import com.influxdb.client.write.Point;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.ropetwin.core.Json;
import org.ropetwin.core.view.Alert;

/** History as InfluxDB's line protocol, in nanoseconds. The {@code json} field is read back; the others are for Grafana. */
final class InfluxPoints {
    /** InfluxDB's times run from 1677 to 2262. */
    static final long LAST_MICROS = Long.MAX_VALUE / 1000 - 1;

    private InfluxPoints() {}

    static String figures(HistoryTables.Row row) {
        PublishedFigures figures = row.figures();
        return Point.measurement("figures")
                .addTag("asset", row.asset())
                .addField("status", figures.status())
                .addField("strengthState", figures.strengthState())
                .addField("tensionN", figures.tensionN())
                .addField("damage", figures.damage())
                .addField("factoredDamage", figures.factoredDamage())
                .addField("strengthRatio", figures.strengthRatio())
                .addField("residualN", figures.residualN())
                .addField("coverage", figures.coverage())
                .addField("json", json(figures))
                .time(row.slot() * 1000, WritePrecision.NS)
                .toLineProtocol();
    }

    /** The nanoseconds hold the revision, so that two revisions in one microsecond are two points. */
    static String alert(Alert alert) {
        return alert(alert, "alert", alert.id());
    }

    /** For a server that takes no more values of the tag {@code alert}. Numbers start again for each asset, so there are few. */
    static String alertByNumber(Alert alert) {
        return alert(alert, "number", alert.id().substring(alert.id().lastIndexOf('~') + 1));
    }

    private static String alert(Alert alert, String tag, String value) {
        return Point.measurement("alerts")
                .addTag("asset", alert.asset())
                .addTag(tag, value)
                .addField("rule", alert.rule())
                .addField("severity", alert.severity().word())
                .addField("state", alert.state().word())
                .addField("message", alert.message().replaceAll("\\p{Cntrl}", " "))
                .addField("json", json(alert))
                .time(Revisions.time(alert) * 1000 + alert.revision() % 1000, WritePrecision.NS)
                .toLineProtocol();
    }

    /** What each line of a channel starts with. Readings are too many to make a {@link Point} of each. */
    static String series(String asset, String channel) {
        StringBuilder line = new StringBuilder("readings,asset=").append(asset).append(",channel=");
        for (int i = 0; i < channel.length(); i++) {
            char c = channel.charAt(i);
            if (c == '\\' || c < ' ') {
                // The line protocol has no escape for these that every version reads.
                line.append(String.format(Locale.ROOT, "%%%02X", (int) c));
            } else {
                line.append(c == ' ' || c == ',' || c == '=' ? "\\" : "").append(c);
            }
        }
        return line.append(' ').toString();
    }

    static String reading(String series, long time, double value) {
        return Double.isFinite(value)
                ? series + "value=" + value + ' ' + time * 1000
                : series + "missing=true " + time * 1000;
    }

    private static String json(Object value) {
        return new String(Json.bytes(value), StandardCharsets.UTF_8);
    }
}
