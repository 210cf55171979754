package org.ropetwin.ingest.live.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import org.eclipse.tahu.message.SparkplugBPayloadEncoder;
import org.eclipse.tahu.message.model.Metric;
import org.eclipse.tahu.message.model.MetricDataType;
import org.eclipse.tahu.message.model.PropertyDataType;
import org.eclipse.tahu.message.model.PropertySet;
import org.eclipse.tahu.message.model.PropertyValue;
import org.eclipse.tahu.message.model.SparkplugBPayload;
import org.junit.jupiter.api.Test;
import org.ropetwin.ingest.live.NotedFleet;
import org.ropetwin.ingest.live.payload.Message;

/** The payloads are written by Eclipse Tahu, Sparkplug's reference implementation. */
class SparkplugTest {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    private final NotedFleet fleet = new NotedFleet().define("s1");

    static byte[] birth(String loadUnit) throws Exception {
        PropertySet unit = new PropertySet.PropertySetBuilder()
                .addProperty("engUnit", new PropertyValue<>(PropertyDataType.String, loadUnit))
                .createPropertySet();
        return payload(
                0,
                false,
                new Metric.MetricBuilder("load", MetricDataType.Double, 1900.5)
                        .alias(1L)
                        .properties(unit)
                        .timestamp(Date.from(START))
                        .createMetric(),
                new Metric.MetricBuilder("air", MetricDataType.Int16, (short) 3)
                        .alias(2L)
                        .timestamp(Date.from(START))
                        .createMetric(),
                new Metric.MetricBuilder("Properties/Slot", MetricDataType.Int32, 4).createMetric(),
                new Metric.MetricBuilder("door", MetricDataType.Boolean, true).createMetric());
    }

    static byte[] data() throws Exception {
        return payload(
                1,
                true,
                new Metric.MetricBuilder(1L, MetricDataType.Double, null)
                        .timestamp(Date.from(START.plusMillis(500)))
                        .createMetric(),
                new Metric.MetricBuilder(2L, MetricDataType.Int16, (short) -5)
                        .timestamp(null)
                        .createMetric());
    }

    private static byte[] payload(long second, boolean withoutTypes, Metric... metrics) throws IOException {
        return new SparkplugBPayloadEncoder()
                .getBytes(
                        new SparkplugBPayload.SparkplugBPayloadBuilder(second)
                                .setTimestamp(Date.from(START.plusSeconds(second)))
                                .addMetrics(List.of(metrics))
                                .createPayload(),
                        withoutTypes);
    }

    /** Each message goes to a new intake, as after a restart. */
    private void publish(String type, byte[] payload, boolean allowed) {
        new Intake(fleet)
                .take(Message.published("mqtt", "spBv1.0/site/" + type + "/logger/s1", payload), asset -> allowed)
                .join();
    }

    @Test
    void aliasesAndTypesFromABirthOutlastARestart() throws Exception {
        publish("DBIRTH", birth("kN"), true);
        publish("DDATA", data(), true);
        assertThat(fleet.reasons()).isEmpty();
        assertThat(fleet.samples())
                .containsExactly(
                        "s1/load 2026-01-01T00:00:00Z 1900.5",
                        "s1/air 2026-01-01T00:00:00Z 3.0",
                        "s1/load 2026-01-01T00:00:00.500Z NaN",
                        "s1/air 2026-01-01T00:00:01Z -5.0");
    }

    @Test
    void theUnitInABirthBindsLaterData() throws Exception {
        publish("DBIRTH", birth("lbf"), true);
        publish("DDATA", data(), true);
        assertThat(fleet.values()).containsExactly(3.0, -5.0);
        assertThat(fleet.reasons()).hasSize(2).allMatch(reason -> reason.contains("is in 'lbf'"));
    }

    @Test
    void aBirthFromASenderWithoutTheRightIsNotRemembered() throws Exception {
        publish("DBIRTH", birth("kN"), false);
        publish("DDATA", data(), true);
        assertThat(fleet.blocks).isEmpty();
        assertThat(fleet.reasons().get(1)).contains("alias 1 is in no birth");
    }
}
