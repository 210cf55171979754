package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.view.BreakCounts;
import org.ropetwin.core.view.TwinView;

class WireBreaksTest {
    private static final String A = at(10, "12 m", "");
    private static final String B = at(20, "40 m", "");

    private final Rig rig = new Rig(Rig.STAY).pass(86_400);

    private static String at(double seconds, String position, String more) {
        return "{time: '" + Rig.at(seconds) + "', position: " + position + more + "}";
    }

    private static String list(String... breaks) {
        return "{type: breaks, breaks: [" + String.join(", ", breaks) + "]}";
    }

    private static String file(String hash, String... breaks) {
        return list(breaks).replace("type: breaks", "type: breaks, file: {name: log.csv, sha256: " + hash + "}");
    }

    private int broken(String... parameters) {
        return rig.settle().twin(parameters).strength().broken();
    }

    private void retract(Reply reply) {
        rig.pass(1).say("{type: retraction, of: '" + reply.id() + "'}");
    }

    @Test
    void eachBreakIsAtItsPlaceAndCountsOnceInAnyUnit() {
        assertThat(rig.attempt(list(A, B)).breaks()).isEqualTo(new BreakCounts(2, 0));
        assertThat(rig.attempt(list(at(10, "39.37 ft", ""), at(30, "12000 mm", "")))
                        .breaks())
                .isEqualTo(new BreakCounts(1, 1));
        assertThat(rig.settle().twin().segments().get(0).damage())
                .extracting(site -> site.positionM() + " " + site.broken())
                .containsExactly("12.0 2", "40.0 1");
    }

    @Test
    void idsOrACountTellBreaksAtOneTimeAndPlaceApartInAnyOrder() {
        List<String> told = new ArrayList<>(List.of(
                list(A),
                list(at(10, "12 m", ", id: a")),
                list(at(10, "12 m", ", id: b")),
                list(at(10, "12 m", ", broken: 2")),
                "{type: damage, time: '" + Rig.at(10) + "', position: 12 m, broken: 1}"));
        Random random = new Random(1);
        for (int round = 0; round < 10; round++) {
            Collections.shuffle(told, random);
            Rig other = new Rig(Rig.STAY).pass(100);
            told.forEach(other::say);
            assertThat(other.twin().strength().broken()).as("%s", told).isEqualTo(2);
        }
    }

    @Test
    void whatMayBeOneBreakOrTwoIsSaid() {
        assertThat(rig.attempt(list(A, A)).warnings())
                .singleElement()
                .asString()
                .contains("listed twice");
        assertThat(rig.attempt(list(at(10.4, "12 m", ", id: 1"))).warnings())
                .singleElement()
                .asString()
                .contains("within a second");
        assertThat(rig.attempt(list(at(10.4, "13 m", ", id: 1"))).warnings())
                .singleElement()
                .asString()
                .contains("first place stands");
        assertThat(rig.attempt(list(at(500, "12 m", ", id: 1"))).warnings())
                .singleElement()
                .asString()
                .contains("id was used");
        assertThat(broken()).isEqualTo(3);
    }

    @Test
    void aRetractionLeavesWhatAnotherEntryHoldsAndThePast() {
        Reply log = rig.attempt(file("aa", A, B));
        rig.say(list(A));
        String before = Times.text(rig.now);
        retract(log);
        assertThat(broken()).isEqualTo(1);
        assertThat(broken("asOf", before)).isEqualTo(2);
        assertThat(rig.attempt(file("aa", A, B)).breaks()).isEqualTo(new BreakCounts(1, 1));
    }

    @Test
    void aMessageSentAgainIsOneEntryAndStaysRetracted() {
        Reply first = rig.attempt(list(A));
        Reply second = rig.attempt(list(A));
        assertThat(second.id()).isEqualTo(first.id());
        assertThat(second.breaks()).isEqualTo(new BreakCounts(0, 1));
        retract(first);
        assertThat(rig.attempt(list(A)).warnings()).singleElement().asString().contains("were retracted");
        assertThat(broken()).isZero();
    }

    @Test
    void aFileReadInAnotherWayIsRefusedUntilTheFirstIsRetracted() {
        Reply first = rig.attempt(file("aa", A));
        String shifted = file("aa", at(3610, "12 m", ""));
        assertThat(rig.attempt(shifted).problem()).contains("read in another way", first.id());
        retract(first);
        rig.say(shifted);
        assertThat(broken()).isEqualTo(1);
    }

    @Test
    void aBreakOffTheRopeRefusesItsWholeList() {
        assertThat(rig.attempt(list(A, at(20, "101 m", ""))).problem())
                .startsWith("breaks[1].position: 101 m is not on stay");
        assertThat(broken()).isZero();
    }

    @Test
    void breaksStayWithTheRopeOfTheirTime() {
        rig.say(list(A, B)).say("{type: replacement, time: '" + Rig.at(15) + "'}");
        assertThat(broken()).isEqualTo(1);
        assertThat(rig.twin().segments().get(0).formerRopes().get(0).broken()).isEqualTo(1);
    }

    @Test
    void anInspectionElsewhereDoesNotMultiplyBreaksThatLieClose() {
        // 15 diameters are 0.57 m, so the first break is near both of the others, and they are not near each other.
        rig.say(list(at(10, "12.5 m", ""), at(30, "12 m", ""), at(40, "13 m", "")));
        rig.say("{type: inspection, method: visual, time: '" + Rig.at(20)
                + "', findings: [{position: 80 m, broken: 1}]}");
        assertThat(broken()).isEqualTo(4);
    }

    @Test
    void aCounterAndAnInspectionThatSawTheSameBreaksAddNothing() {
        rig.send("breaks", 0, 0.1, 0, 1, 2).say(list(A, B));
        assertThat(rig.twin().segments().get(0).damage())
                .extracting(TwinView.Site::positionM)
                .containsExactly(12.0, 40.0);
        rig.say(
                "{type: inspection, method: visual, findings: [{position: 12.1 m, broken: 1}, {position: 40 m, broken: 1}]}");
        assertThat(broken()).isEqualTo(2);
    }
}
