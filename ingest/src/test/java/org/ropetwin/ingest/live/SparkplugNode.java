package org.ropetwin.ingest.live;

import java.io.IOException;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.function.BiConsumer;
import org.eclipse.tahu.message.SparkplugBPayloadEncoder;
import org.eclipse.tahu.message.model.Metric;
import org.eclipse.tahu.message.model.MetricDataType;
import org.eclipse.tahu.message.model.PropertyDataType;
import org.eclipse.tahu.message.model.PropertySet;
import org.eclipse.tahu.message.model.PropertyValue;
import org.eclipse.tahu.message.model.SparkplugBPayload;

/** A simulated edge node that is the asset {@code s1}. Its payloads are written by Eclipse Tahu. */
public final class SparkplugNode {
    private final BiConsumer<String, byte[]> publish;
    private long seq;
    private long millis = 1_767_225_600_000L;
    private long bdSeq;
    private long loadAlias;

    /** While it is, what the node publishes is lost. */
    public boolean unheard;

    public SparkplugNode(BiConsumer<String, byte[]> publish) {
        this.publish = publish;
    }

    /** The load has the alias 1 or 2, and the air the other. A birth's values are null. */
    public void birth(long session, long alias) throws Exception {
        bdSeq = session;
        loadAlias = alias;
        seq = 0;
        send(
                "NBIRTH",
                session(),
                new Metric.MetricBuilder("load", MetricDataType.Double, null)
                        .alias(alias)
                        .timestamp(null)
                        .createMetric(),
                new Metric.MetricBuilder("air", MetricDataType.Double, null)
                        .alias(3 - alias)
                        .timestamp(null)
                        .createMetric());
    }

    public void load(double value) throws Exception {
        send(
                "NDATA",
                new Metric.MetricBuilder(loadAlias, MetricDataType.Double, value)
                        .timestamp(null)
                        .createMetric());
    }

    public void load(double value, int quality) throws Exception {
        PropertySet marked = new PropertySet.PropertySetBuilder()
                .addProperty("Quality", new PropertyValue<>(PropertyDataType.Int32, quality))
                .createPropertySet();
        send(
                "NDATA",
                new Metric.MetricBuilder("load", MetricDataType.Double, value)
                        .properties(marked)
                        .timestamp(null)
                        .createMetric());
    }

    public void death() throws Exception {
        send("NDEATH", session());
    }

    private Metric session() throws Exception {
        return new Metric.MetricBuilder("bdSeq", MetricDataType.Int64, bdSeq).createMetric();
    }

    private void send(String type, Metric... metrics) throws IOException {
        millis += 1000;
        byte[] payload = new SparkplugBPayloadEncoder()
                .getBytes(
                        new SparkplugBPayload.SparkplugBPayloadBuilder(seq)
                                .setTimestamp(Date.from(Instant.ofEpochMilli(millis)))
                                .addMetrics(List.of(metrics))
                                .createPayload(),
                        false);
        seq = (seq + 1) % 256;
        if (!unheard) {
            publish.accept("spBv1.0/site/" + type + "/s1", payload);
        }
    }

    /** What a fleet has stored, as "channel value", without the missing values. */
    public static List<String> stored(NotedFleet fleet) {
        return fleet.samples().stream()
                .filter(sample -> !sample.endsWith("NaN"))
                .map(sample -> sample.replaceFirst("^s1/(\\S+) \\S+", "$1"))
                .toList();
    }
}
