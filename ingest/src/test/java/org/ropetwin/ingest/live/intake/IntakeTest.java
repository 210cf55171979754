package org.ropetwin.ingest.live.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.fleet.Refusals;
import org.ropetwin.ingest.live.NotedFleet;
import org.ropetwin.ingest.live.payload.BinaryBlock;
import org.ropetwin.ingest.live.payload.Message;
import org.ropetwin.ingest.live.payload.UtcTime;
import org.ropetwin.mechanics.BadInputException;

class IntakeTest {
    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final NotedFleet fleet = new NotedFleet().define("s1");
    private final Intake intake = at("2026-06-01T00:00:00Z");

    private Intake at(String now) {
        return new Intake(fleet, Clock.fixed(Instant.parse(now), ZoneOffset.UTC), meters);
    }

    private void publish(String topic, String payload) {
        publish(topic, payload.replace('\'', '"').getBytes(UTF_8));
    }

    private void publish(String topic, byte[] payload) {
        intake.take(Message.published("mqtt", "ropetwin/v1/" + topic, payload), asset -> true)
                .join();
    }

    @Test
    void aBlockRunsFromItsTimeAndNullIsMissing() {
        publish(
                "s1/load",
                "{'values': [1, null, 3.5, NaN], 'rateHz': 3, 'time': '2026-01-01T01:00:00+01:00', 'unit': 'KN'}");
        assertThat(fleet.samples())
                .containsExactly(
                        "s1/load 2026-01-01T00:00:00Z 1.0",
                        "s1/load 2026-01-01T00:00:00.333333Z NaN",
                        "s1/load 2026-01-01T00:00:00.666667Z 3.5",
                        "s1/load 2026-01-01T00:00:01Z NaN");
    }

    @Test
    void aListBecomesRisingBlocksWithTheFirstOfTwoValuesFirst() {
        publish(
                "s1/load",
                "[{'time': 1767225602, 'value': 3}, {'time': 1767225600.000001, 'value': 1}, {'time': 1767225602, 'value': 4}]");
        assertThat(fleet.blocks).hasSize(2);
        assertThat(fleet.samples())
                .containsExactly(
                        "s1/load 2026-01-01T00:00:00.000001Z 1.0",
                        "s1/load 2026-01-01T00:00:02Z 3.0",
                        "s1/load 2026-01-01T00:00:02Z 4.0");
    }

    @Test
    void aLongBinaryBlockIsCutWithoutMovingASample() {
        long start = Times.parse("", "2026-01-01");
        publish(
                "s1/load",
                BinaryBlock.encode(
                        start, 3, IntStream.range(0, 40_000).asDoubleStream().toArray()));
        assertThat(fleet.blocks).extracting(block -> block.samples().size()).containsExactly(16_384, 16_384, 7232);
        assertThat(fleet.samples().get(39_999)).isEqualTo("s1/load 2026-01-01T03:42:13Z 39999.0");
    }

    @Test
    void version1OfTheBinaryBlockStaysReadable() {
        // Python: struct.pack("<3sBcIqd2f", b"RTB", 1, b"f", 2, 1767225600000000, 100, 1.5, -2)
        publish(
                "s1/load",
                java.util.HexFormat.of()
                        .parseHex("525442016602000000004020464847060000000000000059400000c03f000000c0"));
        assertThat(fleet.samples())
                .containsExactly("s1/load 2026-01-01T00:00:00Z 1.5", "s1/load 2026-01-01T00:00:00.010Z -2.0");
    }

    @Test
    void bareNumbersInOneMicrosecondStayApartAndKeepTheirTimeWhenSentAgain() {
        publish("s2/load", " 1.5e3\r\n");
        publish("s2/load", "-2");
        assertThat(intake.resend(null, null).stillRefused()).isEqualTo(2);
        assertThat(fleet.refused).hasSize(2);

        fleet.define("s2");
        assertThat(at("2026-07-01T00:00:00Z").resend("s2", null)).isEqualTo(new Intake.Resent(2, 0, List.of()));
        assertThat(fleet.samples())
                .containsExactly("s2/load 2026-06-01T00:00:00Z 1500.0", "s2/load 2026-06-01T00:00:00.000001Z -2.0");
        assertThat(fleet.refused).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            s1/load   | {'value': 1                                       | malformed JSON
            s1/load   | 1,5                                               | not JSON, a number or a binary block: '1,5'
            s1/load   | 12d                                               | not JSON, a number
            s1/load   | ``                                                | empty
            s9/load   | 1                                                 | 's9' is not known
            s1/lod    | 1                                                 | no channel 'lod'. Did you mean 'load'?
            s1        | 1                                                 | channel: is missing
            s1/load   | {'value': 1, 'channel': 'air'}                    | says 'air' but was sent to 'load'
            s1/load   | {'value': 1, 'unit': 'N'}                         | is in 'N', but channel 'load' of s1 is in kN
            s1/load   | {'value': 1e999}                                  | is infinite
            s1/load   | {'values': [1, -Infinity], 'rateHz': 1, 'time': '2026-01-01'} | 00:00:01Z is infinite
            s1/load   | {'value': 1, 'value': 2}                          | Duplicate field
            s1/load   | {'value': true}                                   | expected a number
            s1/load   | {'value': 1, 'timestamp': 5}                      | timestamp: unknown key
            s1/load   | {'value': 1, 'time': '2026-01-01T00:00:00'}       | not a time with a zone
            s1/load   | {'value': 1, 'time': '2026-02-30T00:00:00Z'}      | not a time with a zone
            s1/load   | {'value': 1, 'time': '1970-01-01T00:10:00Z'}      | before 1971
            s1/load   | {'value': 1, 'time': 1767225600000}               | check the unit of a Unix time
            s1/load   | {'values': [1], 'time': '2026-01-01'}             | rateHz: is missing
            s1/load   | {'values': [1], 'rateHz': 1}                      | time: is missing
            s1/load   | {'values': [1], 'rateHz': 0, 'time': '2026-01-01'} | must be above zero
            s1/breaks | 2.5                                               | a whole number
            s1/load   | RTB2                                              | version 50 is not known
            s1/load   | [{'n': 'a', 'v': 1}, {'n': 'b', 'v': 2}]          | both 'a' and 'b'
            s1/load   | [{'v': 1, 'x_': 2}]                               | must be understood
            s1/load   | [{'v': 1, 'u': '%'}]                              | means a ratio
            """)
    void whatCannotBeUsedIsKeptWithItsCause(String topic, String payload, String cause) {
        publish(topic, payload);
        assertThat(fleet.blocks).isEmpty();
        assertThat(fleet.reasons()).singleElement().asString().contains(cause);
        assertThat(new String(fleet.refused.get(0).payload(), UTF_8)).isEqualTo(payload.replace('\'', '"'));
    }

    @Test
    void aClockYearsAheadIsSetAsideForGoodAndLaterReadingsCount() {
        publish("s1/load", "[{'time': '2026-05-01', 'value': 1}, {'time': '2036-05-01', 'value': 2}]");
        publish("s1/load", "{'time': '2026-06-01T23:00:00Z', 'value': 3}");
        assertThat(fleet.reasons()).singleElement().asString().contains("2036-05-01", "impossible clock");
        assertThat(fleet.impossible)
                .containsExactly(new Event.ImpossibleTime("load", Times.parse("time", "2036-05-01")));
        assertThat(at("2037-01-01T00:00:00Z").resend(null, null).stillRefused()).isEqualTo(1);
        assertThat(fleet.values()).containsExactly(1.0, 3.0);
    }

    @Test
    void aRetiredAssetIsRefusedAndOneJustDefinedElsewhereIsNot() {
        fleet.retired.add("s1");
        fleet.onCatchUp = () -> fleet.define("s2");
        publish("s1/load", "1");
        publish("s2/load", "2");
        assertThat(fleet.reasons()).singleElement().asString().contains("'s1' is retired");
        assertThat(fleet.values()).containsExactly(2.0);
    }

    @Test
    void anHttpListIsCheckedWhole() {
        byte[] list = "[{\"channel\": \"load\", \"value\": 1}, {\"channel\": \"wind\", \"value\": 2}]".getBytes(UTF_8);
        assertThatThrownBy(() -> intake.readings("s1", list).join())
                .cause()
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("'wind'");
        assertThatThrownBy(() -> intake.readings("s9", list).join()).hasCauseInstanceOf(UnknownAssetException.class);
        assertThat(fleet.blocks).isEmpty();
        assertThat(fleet.refused).extracting(Refusals.Refusal::payload).containsExactly(list, list);
        assertThat(meters.counter("ropetwin.ingest.refused", "source", "http").count())
                .isEqualTo(2);
    }

    @Test
    void aLargeRefusedBlockIsKeptInPiecesAndComesBackWhole() {
        double[] values =
                new Random(1).doubles(100_000).map(value -> -value * 1e-100).toArray();
        values[7] = Double.NaN;
        publish("s2/load", BinaryBlock.encode(Times.parse("", "2026-01-01"), 100, values));
        assertThat(fleet.refused).allMatch(refusal -> refusal.payload().length <= 1 << 19);
        fleet.define("s2");
        intake.resend(null, null);
        assertThat(fleet.values()).isEqualTo(Arrays.stream(values).boxed().toList());
        assertThat(fleet.samples().get(99_999)).contains("00:16:39.990Z");
    }

    @Test
    void senMlResolvesBaseFieldsAndRelativeTimes() {
        publish(
                "s1",
                "[{'bn': 'urn:dev:ow:10e2:', 'bt': 1.276020076001e+09, 'bu': 'kN', 'bver': 5, 'n': 'air', 'u': 'Cel', 'v': 20.5},"
                        + "{'n': 'load', 't': -5, 'v': 1.25, 'bv': 100}, {'n': 'label', 'vs': 'north'}, {'n': 'load', 'v': 2}, {'bt': 0, 'n': 'load', 't': -60, 'v': 3}]");
        assertThat(fleet.samples())
                .containsExactly(
                        "s1/air 2010-06-08T18:01:16.001Z 20.5",
                        "s1/load 2010-06-08T18:01:11.001Z 101.25",
                        "s1/load 2010-06-08T18:01:16.001Z 102.0",
                        "s1/load 2026-05-31T23:59:00Z 103.0");
    }

    @Test
    void lineProtocolStoresTheGoodLinesAndKeepsTheRest() {
        fleet.define("s2");
        Intake.Receipt receipt = intake.lines("""
                s1,host=a load=1.5,air=20i,note="x y" 1767225600000
                load,asset=s1 value=2 1767225600010
                anything,asset=s1,channel=load value=3 1767225600020
                s1 load=oops
                s2 load=4 1767225600000
                cpu idle=99 1767225600000
                """.getBytes(UTF_8), "ms", asset -> !asset.equals("s2"))
                .join();
        assertThat(fleet.samples())
                .containsExactly(
                        "s1/load 2026-01-01T00:00:00Z 1.5",
                        "s1/load 2026-01-01T00:00:00.010Z 2.0",
                        "s1/load 2026-01-01T00:00:00.020Z 3.0",
                        "s1/air 2026-01-01T00:00:00Z 20.0");
        assertThat(String.join("\n", receipt.problems()))
                .contains("line 4", "may not send readings for 's2'", "'cpu' is not known");

        assertThat(intake.resend(null, null).sent()).isZero();
        assertThat(intake.resend(
                                null,
                                fleet.refusals()
                                        .list("s2", null, 1)
                                        .refused()
                                        .get(0)
                                        .id())
                        .sent())
                .isEqualTo(1);
        assertThat(fleet.samples()).last().isEqualTo("s2/load 2026-01-01T00:00:00Z 4.0");
    }

    @Test
    void theQuickTimeReaderAgreesWithJavaTime() {
        new Random(2)
                .longs(5000, 0, 30_000 * Times.DAY)
                .map(time -> time % 3 == 0 ? time - time % Times.SECOND : time)
                .filter(time -> time >= 30 * 366 * Times.DAY)
                .forEach(time -> assertThat(UtcTime.parse(Times.text(time))).isEqualTo(time));
    }
}
