package org.ropetwin.ingest.live.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    private Intake intake = new Intake(fleet);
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

    @Test
    void aBatchOfSeveralSensorsIsNotMixed() {
        String batch = "{'metrics': [" + metric("a", 1, 0) + "," + metric("b", 2, 1) + "," + metric("a", 3, 2) + "]}";
        map("time-field: metrics.*.timestamp, fields: {load: metrics.*.fields.load}", batch);
        assertThat(fleet.values()).isEmpty();
        assertThat(fleet.reasons()).singleElement().asString().contains("metrics[tags.sensor=a].fields.load");
        map("time-field: metrics.0.timestamp, fields: {load: metrics.0.fields.load}", batch);
        assertThat(fleet.values()).containsExactly(1.0, 3.0);
    }

    @Test
    void anotherTagAtThePositionIsRefusedWithTheCureEvenAfterARestart() {
        String byPosition = "time-field: values.0.t, time-unit: ms, fields: {load: values.0.v}";
        map(byPosition, KEPWARE[0]);
        intake = new Intake(fleet);
        map(byPosition, KEPWARE[1], KEPWARE[2]);
        assertThat(fleet.reasons()).singleElement().asString().contains("values[id=plc.s1.load].v");
        assertThat(intake.resend(null, null).sent()).isZero();
        map(
                "time-field: values.*.t, time-unit: ms, fields: {load: 'values[id=plc.s1.load].v', air: 'values[id=plc.s1.air].v'}");
        assertThat(intake.resend(null, null).sent()).isEqualTo(1);
        assertThat(named()).containsExactly("s1/load 2000.0", "s1/load NaN", "s1/air 12.0");
    }

    /** Each is sent twice, with # as 1 and then 2. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'id': 'AI0', 'v': #, 't': 176722560#}, {'id': 'AI1', 'v': 9, 't': 176722560#}",
                "{'id': 'AI0', 'v': #, 't': 176722560#}, {'id': 'AI1', 'v': 9, 't': 176722561#}",
                "{'id': 'Force', 'v': #, 't': 176722560#}, {'id': 'load limit', 'v': 9, 't': 176722560#}",
                "{'v': #, 't': 176722560#}, {'v': 9, 't': 176722560#}",
                "{'id': '7f3c2a10-5b1e-4c7d-9a00-00000000000#', 'resourceName': 'Cell', 'v': #, 't': 176722560#}",
                "{'id': 100#, 'name': 'load', 'v': #, 't': 176722560#}",
                "{'name': 'WT1', 'alarm': 'level#', 'signal': -7#, 'v': #, 't': 176722560#}"
            })
    void aListThatKeepsItsOrderIsReadByPosition(String items) {
        String message = "{'d': [" + items + "]}";
        map("time-field: d.0.t, fields: {load: d.0.v}", message.replace("#", "1"), message.replace("#", "2"));
        assertThat(fleet.reasons()).isEmpty();
        assertThat(fleet.values()).containsExactly(1.0, 2.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'id': 'plc.stay.temp', 'v': 12}                            | another quantity
            {'id': 'plc.s1.air', 'v': 12}                               | another quantity
            {'type': 'temperature', 'v': 12}                            | another quantity
            {'id': 'TT1', 'v': 12}, {'id': 'StayForce', 'v': 1}         | d[id=StayForce].v
            {'id': 's2.load', 'v': 12}, {'id': 's1.load', 'v': 1}       | d[id=s1.load].v
            {'unit': 'degC', 'v': 12}, {'unit': 'kN', 'v': 1}           | d[unit=kN].v
            """)
    void aFirstMessageWithTheWrongItemSetsNoHabit(String items, String reason) {
        map("fields: {load: d.0.v}", "{'d': [" + items + "]}", "{'d': [{'id': 'WT1', 'v': 2000}]}");
        assertThat(fleet.reasons()).singleElement().asString().contains(reason);
        assertThat(fleet.values()).containsExactly(2000.0);
    }

    @Test
    void laterRecordsOfATagAreReadOrReported() {
        String list =
                "{'d': [{'id': 'F', 'v': 1, 't': 1767225600}, {'id': 'T', 'v': 9, 't': 1767225600}, {'id': 'F', 'v': 2, 't': 1767225601}]}";
        map("time-field: d.0.t, fields: {load: d.0.v}", list);
        assertThat(fleet.values()).containsExactly(1.0, 2.0);
        map("time-field: d.0.t, fields: {load: d.0.v, air: d.1.v}", list);
        assertThat(fleet.reasons()).singleElement().asString().contains("more records of 'F'");
    }

    @Test
    void aFieldThatIsReadIsNeitherALabelNorAQuality() {
        map(
                "time-field: t, fields: {load: sensor, air: q}",
                "[{'t': 1767225600, 'sensor': 1, 'q': 0}, {'t': 1767225601, 'sensor': 2, 'q': 4}]");
        map("fields: {air: Temp.}", "{'Temp.': 5}");
        assertThat(fleet.values()).containsExactly(1.0, 2.0, 0.0, 4.0, 5.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            quality | 0 0 2150694912 0 | 7 7 NaN 7
            quality | 0 3 0            | 7 7
            quality | 1 0 1            | 7 7
            quality | 192 0 24 500 192 | 7 NaN NaN NaN 7
            quality | 24 192           | 7
            quality | 100 87 64 192 0  | 7 7 7 7
            quality | 1 0.97           | 7 7
            q       | 3.5 0 24         | 7 7 7
            """)
    void aNumberBesideTheValueIsHeldAgainstTheFirst(String key, String codes, String stored) {
        List<String> sent = List.of(codes.split(" ", -1));
        sent.forEach(code -> map("fields: {load: v}", "{'v': 7, '" + key + "': " + code + "}"));
        assertThat(fleet.values())
                .isEqualTo(Stream.of(stored.split(" ", -1)).map(Double::valueOf).toList());
        assertThat(fleet.reasons())
                .hasSize(sent.size() - fleet.values().size())
                .allMatch(why -> why.contains("quality-codes"));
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
