package org.ropetwin.ingest.live.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.ingest.live.NotedFleet;
import org.ropetwin.ingest.live.intake.Intake;

/** The messages are simulated, in the shapes that Telegraf, Kepware's IoT Gateway and Campbell's loggers publish. */
class MappingTest {
    private static final String TELEGRAF = "{'metrics': [" + metric("cell", 2000, 0) + "," + metric("cell", 2010, 1)
            + "," + metric("cell", 2020, 2) + "]}";
    private static final String[] KEPWARE = {
        "{'values': [{'id': 'plc.s1.load', 'v': 2000, 'q': true, 't': 1767225600000}, {'id': 'plc.s1.air', 'v': 11, 'q': true, 't': 1767225600000}]}",
        "{'values': [{'id': 'plc.s1.air', 'v': 12, 'q': true, 't': 1767225601000}]}",
        "{'values': [{'id': 'plc.s1.load', 'v': 0, 'q': false, 't': 1767225602000}]}"
    };
    private static final String CAMPBELL = "{'head': {'fields': [{'name': 'load'}, {'name': 'air'}]}, 'data': ["
            + "{'time': '2026-01-01T00:00:00', 'no': 0, 'vals': [2000, 5]}, {'time': '2026-01-01T00:00:01', 'no': 1, 'vals': [2001, 'NAN']}]}";

    private final NotedFleet fleet = new NotedFleet().define("s1").define("s2").defineStructure("North bridge");
    private final Intake intake = new Intake(fleet);
    private BridgeSubscription subscription;

    private static String metric(String sensor, int load, int second) {
        return "{'fields': {'load': " + load + "}, 'name': 'm', 'tags': {'sensor': '" + sensor + "'}, 'timestamp': "
                + (1767225600 + second) + "}";
    }

    private void map(String keys, String... payloads) {
        subscription = BridgeTest.spec("url: 'mqtt://localhost', subscribe: [{topic: 'site/{asset}', " + keys + "}]")
                .subscriptions
                .get(0);
        intake.register("bridge:site", subscription.decoder());
        for (String payload : payloads) {
            intake.take(
                            subscription.message(
                                    "bridge:site",
                                    "site/s1",
                                    payload.replace('\'', '"').getBytes(StandardCharsets.UTF_8)),
                            any -> true)
                    .join();
        }
    }

    private List<String> named() {
        return fleet.samples().stream()
                .map(sample -> sample.replaceFirst(" \\S+", ""))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"metrics.*", "metrics.0", "$.metrics[*]", "metrics[tags.sensor=cell]"})
    void everyRecordOfABatchIsRead(String item) {
        map("time-field: '" + item + ".timestamp', fields: {load: '" + item + ".fields.load'}", TELEGRAF);
        assertThat(fleet.values()).containsExactly(2000.0, 2010.0, 2020.0);
        assertThat(fleet.reasons()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"metrics.*", "metrics.0"})
    void aBatchOfSeveralSensorsIsNotMixed(String item) {
        map(
                "time-field: " + item + ".timestamp, fields: {load: " + item + ".fields.load}",
                "{'metrics': [" + metric("a", 1, 0) + "," + metric("b", 2, 1) + "]}");
        assertThat(fleet.values()).isEmpty();
        assertThat(fleet.reasons()).singleElement().asString().contains("metrics[tags.sensor=a].fields.load");
    }

    @Test
    void aTagTakenByItsPositionIsRefusedWithTheCureAndComesInOnceThatIsMade() {
        map("time-field: values.0.t, time-unit: ms, fields: {load: values.0.v}", KEPWARE);
        assertThat(fleet.values()).isEmpty();
        assertThat(fleet.reasons()).hasSize(3).first().asString().contains("values[id=plc.s1.load].v");
        map("time-field: values.*.t, time-unit: ms, fields: {load: 'values[id=plc.s1.load].v'}");
        assertThat(intake.resend(null, null).sent()).isEqualTo(3);
        assertThat(fleet.samples())
                .containsExactly("s1/load 2026-01-01T00:00:00Z 2000.0", "s1/load 2026-01-01T00:00:02Z NaN");
    }

    @Test
    void aKeyThatNeverMatchesIsReported() {
        map("time-field: values.*.t, time-unit: ms, fields: {load: 'values[id=misspelt].v'}", KEPWARE[0]);
        assertThat(fleet.reasons()).singleElement().asString().contains("none of the mapped fields");
    }

    @Test
    void unlabelledRecordsAreNotDroppedUnlessThatIsMeant() {
        String pairs = "{'rows': [{'t': 1767225600, 'v': 1}, {'t': 1767225601, 'v': 2}]}";
        map("time-field: rows.0.t, fields: {load: rows.0.v}", pairs);
        assertThat(fleet.reasons()).singleElement().asString().contains("rows.*.v");
        map("time-field: rows.0.t, fields: {load: rows.0.v}, check-lists: false", pairs);
        assertThat(fleet.values()).containsExactly(1.0);
    }

    @Test
    void keysWithDotsOrBracketsAndFixedPositionsReadAsWritten() {
        map(
                "time-field: ts, fields: {load: 'f.plc.cell[0]', air: cells.1.t}",
                "{'ts': 1767225600, 'f': {'plc.cell[0]': 7}, 'cells': [{'t': 1}, {'t': 2}]}");
        assertThat(named()).containsExactly("s1/load 7.0", "s1/air 2.0");
    }

    @Test
    void aListAtTheTopIsPickedFromAndNotMixed() {
        String list = "[{'tag': 'F', 'v': 1, 't': 1767225600}, {'tag': 'T', 'v': 2, 't': 1767225601}]";
        map("time-field: t, fields: {load: v}", list);
        assertThat(fleet.reasons()).singleElement().asString().contains("[tag=T].v");
        map("time-field: t, fields: {load: '[tag=F].v'}", list);
        assertThat(fleet.values()).containsExactly(1.0);
    }

    @Test
    void labelsNameChannelsAssetsAndStructures() {
        String keys =
                "time-field: values.*.t, time-unit: ms, value-field: values.*.v, channel-field: values.*.id, labels: {'plc.{asset}.{channel}': {}, '*.door': ignore%s}";
        map(
                keys.replace("%s", ""),
                KEPWARE[0],
                "{'values': [{'id': 'plc.s2.load', 'v': 3, 't': 1767225600000}, {'id': 'x.door', 'v': true}, {'id': 'TT1', 'v': 4, 't': 1767225600000}]}");
        assertThat(named()).containsExactly("s1/load 2000.0", "s1/air 11.0", "s2/load 3.0");
        assertThat(fleet.reasons()).singleElement().asString().contains("no channel 'TT1'");
        map(keys.replace("%s", ", TT1: {asset: North bridge, channel: air}"));
        assertThat(intake.resend(null, null).sent()).isEqualTo(1);
        assertThat(named()).contains("@North%20bridge/air 4.0");
    }

    @Test
    void labelsMayBeKeysOrStandInAHeading() {
        map(
                "time-field: ts, value-field: kN.*, asset-field: kN.*.$key, channel: load",
                "{'ts': 1767225600, 'kN': {'s1': 1, 's2': 2}}");
        map(
                "time-field: data.*.time, zone: UTC, value-field: data.*.vals.*, channel-field: head.fields.*.name",
                CAMPBELL);
        assertThat(named())
                .containsExactly(
                        "s1/load 1.0", "s2/load 2.0", "s1/load 2000.0", "s1/load 2001.0", "s1/air 5.0", "s1/air NaN");
    }

    @Test
    void aTimeWithNoZoneNeedsOne() {
        map("time-field: data.0.time, fields: {load: data.0.vals.0}", CAMPBELL);
        assertThat(fleet.reasons()).singleElement().asString().contains("zone: Europe/Oslo");
        map("time-field: data.0.time, zone: Europe/Oslo, fields: {load: data.0.vals.0}", CAMPBELL);
        assertThat(fleet.samples())
                .containsExactly("s1/load 2025-12-31T23:00:00Z 2000.0", "s1/load 2025-12-31T23:00:01Z 2001.0");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 10, 30, 60})
    void everySampleOfTheHourThatRepeatsIsKeptInOrder(int minutes) {
        List<Instant> times = IntStream.rangeClosed(0, 240 / minutes)
                .mapToObj(i -> Instant.parse("2025-10-25T23:00:00Z").plusSeconds(60L * minutes * i))
                .toList();
        map(
                "time-field: t, zone: Europe/Oslo, fields: {load: v}",
                times.stream()
                        .map(time -> "{'t': '" + LocalDateTime.ofInstant(time, ZoneId.of("Europe/Oslo")) + "', 'v': "
                                + times.indexOf(time) + "}")
                        .toArray(String[]::new));
        assertThat(fleet.samples())
                .extracting(sample -> Instant.parse(sample.split(" ", -1)[1]))
                .isEqualTo(times);
    }

    @ParameterizedTest
    @CsvSource({"2025-10-26 02:30:00, comes twice", "2025-03-30 02:30:00, skipped"})
    void aLocalTimeThatCannotBePlacedIsRefused(String time, String why) {
        map("time-field: t, zone: Europe/Oslo, fields: {load: v}", "{'t': '" + time + "', 'v': 1}");
        assertThat(fleet.reasons()).singleElement().asString().contains(why);
    }

    @Test
    void aCodeThatDependsOnTheSystemNeedsItsNumbering() {
        String[] codes = {"{'v': 1, 's': 0}", "{'v': 2, 's': 2150694912}"};
        map("fields: {load: v}, quality-field: s", codes[0]);
        assertThat(fleet.reasons()).singleElement().asString().contains("quality-codes");
        map("fields: {load: v}, quality-field: s, quality-codes: opc-ua", codes);
        map(
                "fields: {load: f.load}",
                "{'f': {'load': 3, 'Quality': 'The node id is not known. StatusBadNodeIDUnknown (0x80340000)'}}");
        map("fields: {load: v}, quality-field: none", "{'v': 4, 'quality': 87}");
        assertThat(fleet.values()).containsExactly(1.0, Double.NaN, Double.NaN, 4.0);
    }

    @Test
    void theTagsOfLineProtocolAreLabelsToo() {
        map(
                "format: line-protocol, time-unit: s, channel-field: sensor, labels: {F2: {asset: s2, channel: load}}",
                "daq,sensor=F2 kN=1 1767225600\ndaq,sensor=load kN=2,Quality='Bad' 1767225600");
        assertThat(named()).containsExactly("s2/load 1.0", "s1/load NaN");
    }

    @Test
    void breaksAreMappedAndCountOnce() {
        String events =
                "{'events': [{'at': 1767225600, 'x': 1200, 'uid': 7}, {'at': 1767225600, 'x': 1200, 'uid': 8}]}";
        map(
                "time-field: events.*.at, breaks: {position-field: events.*.x, position-unit: cm, id-field: events.*.uid}",
                events,
                events);
        assertThat(fleet.reasons()).isEmpty();
        assertThat(fleet.ledger("s1").plan().orElseThrow().lives().get(0).get(0).observations())
                .extracting(seen -> seen.findings().get(0).positionM())
                .containsExactly(12.0, 12.0);
    }
}
