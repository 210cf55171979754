package org.ropetwin.ingest.live.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.ledger.Entry;
import org.ropetwin.core.view.BreakCounts;
import org.ropetwin.ingest.live.NotedFleet;
import org.ropetwin.ingest.live.payload.Message;

class BreaksAndQualityTest {
    private static final String BREAK = "{'time': '2026-01-01T00:00:00Z', 'position': '12.5 m'}";

    private final NotedFleet fleet = new NotedFleet().define("s1").defineStructure("north");
    private final Intake intake = new Intake(fleet);

    private static byte[] bytes(String text) {
        return text.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    }

    private void publish(String topic, String payload, String allowed) {
        intake.take(
                        Message.published("mqtt", "ropetwin/v1/" + topic, bytes(payload)),
                        new Sender("logger", allowed::equals))
                .join();
    }

    @Test
    void aBreakCountsOnceByAnyRouteAndACounterOfThatNameGoesOn() {
        publish("s1/breaks", BREAK, "s1");
        publish("s1/breaks", "{'time': '2026-01-01T00:00:00Z', 'value': 3}", "s1");
        Reply again = intake.breaks("s1", bytes("[{'time': 1767225600, 'position': '12500 mm'}]"), "ann")
                .join();
        assertThat(again.breaks()).isEqualTo(new BreakCounts(0, 1));
        assertThat(fleet.ledger("s1").entries()).extracting(Entry::by).containsExactly("test", "logger", "ann");
        assertThat(fleet.values()).containsExactly(3.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            s1     | {'position': '1 m'}                                        | time: is missing
            s1     | {'time': 1767225600, 'position': 12.5}                     | has no unit
            s1     | {'time': 1767225600, 'position': '97 m'}                   | is not on s1
            s1     | {'time': 1767225600000, 'position': '1 m'}                 | time:
            s1     | {'time': 1767225600, 'position': '1 m', 'broken': 5000}    | more than the rope
            s1     | {'time': 1767225600, 'position': '1 m', 'area-loss': 0.5}  | area-loss: unknown key
            s1     | {'type': 'retraction', 'of': '@2', 'position': '1 m'}      | type: unknown key
            @north | {'time': 1767225600, 'position': '1 m'}                    | is not a rope
            s9     | {'time': 1767225600, 'position': '1 m'}                    | is not known
            """)
    void whatCannotBeUsedIsKeptWithItsReason(String asset, String payload, String reason) {
        publish(asset + "/breaks", payload, asset);
        assertThat(fleet.reasons()).singleElement().asString().contains(reason);
        assertThat(fleet.ledger("s1").entries()).hasSize(1);
    }

    @Test
    void aTokenReachesOnlyItsOwnRopesAndRefusedBreaksCanBeSentAgain() {
        publish("s1/breaks", BREAK, "s2");
        publish("s2/breaks", BREAK, "s2");
        fleet.define("s2");
        assertThat(intake.resend(null, null).sent()).isEqualTo(1);
        assertThat(fleet.ledger("s1").entries()).hasSize(1);
        assertThat(fleet.ledger("s2").entries()).hasSize(2);
    }

    @Test
    void oneBadBreakStopsARequestButNotTheRestOfAMessage() {
        String two = "[" + BREAK + "," + BREAK.replace("12.5", "125") + "]";
        assertThatThrownBy(() -> intake.breaks("s1", bytes(two), "ann").join())
                .hasMessageContaining("breaks[1].position");
        assertThat(fleet.ledger("s1").entries()).hasSize(1);
        publish("s1/breaks", two, "s1");
        assertThat(fleet.ledger("s1").plan().orElseThrow().breakCounts("@2")).isEqualTo(new BreakCounts(1, 0));
        assertThat(fleet.refused).hasSize(2);
    }

    @Test
    void badQualityIsAMissingValue() {
        intake.lines(bytes("""
                s1 load=1,Quality='The operation succeeded. StatusGood (0x0)' 1767225600
                s1 load=2,Quality='OK (0x0)' 1767225601
                s1 load=3,Quality='There is no communication. StatusBadNoCommunication (0x80310000)' 1767225602
                s1,Quality=Bad load=4 1767225603
                s1 load=5,Quality=192i 1767225604
                s1 load=6,Quality=0i 1767225605
                s1,quality=raw load=7 1767225606
                s1 load=8,quality=false 1767225607
                """), "s", any -> true).join();
        publish("s1/load", "{'time': 1767225610, 'rateHz': 1, 'values': [9], 'quality': 'uncertain'}", "s1");
        assertThat(fleet.values())
                .containsExactly(1.0, 2.0, Double.NaN, Double.NaN, 5.0, Double.NaN, 7.0, Double.NaN, Double.NaN);
        assertThat(fleet.reasons()).isEmpty();
    }

    @Test
    void linesOfSeveralSensorsAreNotMixedInOneChannel() {
        intake.lines(
                        bytes(
                                "s1,sensor=a load=1 1767225600\ns1,sensor=b load=2 1767225601\ns1,host=a air=3 1767225600\ns1,host=b air=4 1767225601"),
                        "s",
                        any -> true)
                .join();
        assertThat(fleet.values()).containsExactly(3.0, 4.0);
        assertThat(fleet.reasons()).singleElement().asString().contains("the tag sensor tells several sensors apart");
    }

    private void write(String lines) {
        intake.lines(bytes(lines.replace("; ", "\n").replace("@", "17672256")), "s", any -> true)
                .join();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s1,id=1 load=1 @00; s1,id=2 load=2 @01                                                         | 2 | 0
            s1,sensor=a load=1 @00; s1,sensor=a load=2 @01; s1,sensor=b load=3 @02; s1,sensor=b load=4 @03 | 4 | 0
            s1,sensor=a load=1 @00; s1,sensor=b load=2 @90                                                 | 2 | 0
            s1,node=a load=1 @00; s1,node=b load=1 @00; s1,node=b load=2 @01                               | 3 | 0
            s1 load=1 @00; s1,sensor=a load=2 @01                                                          | 2 | 0
            s1,id=1 load=1 @00; s1,id=2 load=2 @00                                                         | 0 | 1
            s1,sensor=a load=1 @00; s1,sensor=b load=2 @70; s1,sensor=a load=3 @99                         | 0 | 1
            s1,sensor=a load=1,air=5 @00; s1,sensor=b load=2 @00                                           | 1 | 1
            s1 load=1,quality=100 @00; s1 load=2,quality=87 @01                                            | 2 | 0
            s1,quality=1 load=1 @00; s1,quality=0 load=2 @01                                               | 1 | 1
            """)
    void onlyLinesThatWouldBeMisreadAreRefused(String lines, int stored, int refused) {
        write(lines);
        assertThat(fleet.values()).hasSize(stored).doesNotContain(Double.NaN);
        assertThat(fleet.reasons()).hasSize(refused);
    }

    @Test
    void sensorsReadInTurnAreKnownWhenTheFirstComesBack() {
        String round = "s1,id=1 load=1 @00; s1,id=2 load=2 @01";
        write(round);
        write(round);
        assertThat(fleet.reasons()).isEmpty();
        write(round.replace("@0", "@1"));
        assertThat(fleet.reasons()).singleElement().asString().contains("the tag id");
    }

    @Test
    void aTokenSetsNoHabitForAnotherAsset() {
        intake.lines(bytes("s1 load=1,quality=0"), null, any -> false).join();
        write("s1 load=2,quality=1 @00");
        assertThat(fleet.values()).containsExactly(2.0);
    }

    @Test
    void aStructureIsReachedByItsNameWithATokenOfItsOwn() {
        publish("@north/air", "1", "@north");
        publish("north", "[{'n': 'air', 'u': 'Cel', 'v': 2}]", "@north");
        intake.lines(bytes("weather,asset=north air=3"), null, "@north"::equals).join();
        publish("north/air", "4", "north");
        intake.lines(bytes("north air=5"), null, "north"::equals).join();
        assertThat(fleet.values()).containsExactly(1.0, 2.0, 3.0);
        assertThat(fleet.blocks).extracting(NotedFleet.Block::asset).containsOnly("@north");
        assertThat(fleet.reasons())
                .hasSize(2)
                .allMatch(reason -> reason.contains("may not send readings for '@north'"));
    }
}
