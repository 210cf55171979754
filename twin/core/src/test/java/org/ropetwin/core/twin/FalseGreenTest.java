package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.view.InspectionDue;
import org.ropetwin.core.view.InspectionDue.Ground;
import org.ropetwin.core.view.InspectionDue.Priority;
import org.ropetwin.core.view.Status;

/** Ropes that are within every limit, and that nobody would sign for. The clock starts on 1 January 2026. */
class FalseGreenTest {
    private static final double DAY = 86_400;
    private static final String SEEN = "{type: inspection, method: visual, findings: []}";
    private static final String STRANDS = """
            id: stay
            kind: stay-cable
            length: 100 m
            rope: {construction: parallel-strand, strands: 19, strand-area: 150 mm2, breaking-load: 5301 kN}
            fatigue: {curve: en-1993-1-11-parallel-strand}
            channels: {T: {measures: tension, unit: kN, resolves-cycles: true}}
            """;

    /** A reading an hour, so that each day's mean is 10 kN above its level. */
    private static Rig days(Rig rig, int from, int days, double level) {
        return rig.send(
                "T",
                from * DAY,
                1 / 3600.0,
                IntStream.range(0, 24 * days)
                        .mapToDouble(hour -> level + 20 * (hour % 2))
                        .toArray());
    }

    private static Rig stay(String more) {
        return days(new Rig(STRANDS + more), 0, 10, 1990);
    }

    private static void assertStatus(Rig rig, Status status) {
        rig.pass(2);
        assertThat(List.of(rig.summary().status(), rig.twin().status()))
                .as(rig.twin().governing().message())
                .containsOnly(status);
    }

    @Test
    void aStayWithNoBaselineIsNotOkOnceItHasLostATenthOfItsForce() {
        Rig rig = days(stay(""), 10, 2, 1830);
        assertStatus(rig, Status.OK);
        assertThat(rig.twin().notes()).anyMatch(note -> note.contains("is 1840 kN, and was 2000 kN on 2026-01-01"));

        assertStatus(days(rig, 12, 2, 1750), Status.UNKNOWN);
        assertThat(rig.twin().unknowns())
                .singleElement()
                .asString()
                .startsWith("Its force has fallen by 12 % since 2026-01-01, from 2000 kN to 1760 kN");
        assertThat(rig.twin("to", "2026-01-12").status()).isEqualTo(Status.OK);
    }

    /** The force falls on 11 January. Of six years, a twentieth is 110 days, and a fifth is 1.2 years. */
    @Test
    void aStayThatHasLostForceIsInspectedAsAfterAWarning() {
        Rig rig = stay("").say("{type: inspection, time: 2026-01-02, method: visual, findings: []}");
        assertThat(days(rig, 10, 3, 1750).twin().inspectNext().get(0).due()).isEqualTo("2026-04-30");
        assertThat(days(rig, 13, 9, 1750).twin().inspectNext().get(0).due()).isEqualTo("2026-04-30");
        rig.say("{type: inspection, time: 2026-01-20, method: visual, findings: []}");
        assertThat(rig.twin().inspectNext().get(0).due()).isEqualTo("2027-04-03");
    }

    @Test
    void theDoubtEndsWithWhatExplainsTheChange() {
        List<String> explanations = List.of(
                "{type: retensioning, from: 2026-01-10, to: 2026-01-11}",
                "{type: replacement, time: 2026-01-11}",
                "{type: calibration, channel: T, from: 2026-01-11, offset: 240 kN}",
                "{type: exclusion, to: 2026-01-11}");
        for (String explanation : explanations) {
            Rig rig = days(stay(""), 10, 12, 1750);
            assertStatus(rig, Status.UNKNOWN);
            assertStatus(rig.say(explanation), Status.OK);
        }
        assertStatus(days(stay("baseline: {force: 1800 kN, tolerance: 15 %}"), 10, 12, 1750), Status.OK);
    }

    @Test
    void aLossAfterARetensioningCountsFromThere() {
        Rig rig = days(stay(""), 10, 3, 2190).say("{type: retensioning, from: 2026-01-10, to: 2026-01-11}");
        assertThat(days(rig, 13, 2, 1926).twin().unknowns())
                .singleElement()
                .asString()
                .contains("fallen by 12 % since 2026-01-11");
    }

    @Test
    void theFirstDayIsNotMissedWhileTheArchiveIsAway() {
        Rig rig = days(days(new Rig(STRANDS).archived(), 0, 60, 1990), 60, 2, 1830);
        assertThat(rig.archive.sampleFiles()).isNotEmpty();
        rig.archive.away = true;
        rig.restart();
        assertStatus(days(rig, 62, 2, 1750), Status.UNKNOWN);
        assertThat(rig.twin().unknowns()).singleElement().asString().contains("fallen by 12 %");
    }

    @Test
    void anInspectionThatIsOverdueByTheDefaultIntervalRaisesNoAlertButIsNotOk() {
        Rig rig = stay("installed: 2020-01-11");
        assertStatus(days(rig, 10, 1, 1990), Status.OK);
        assertStatus(days(rig, 11, 1, 1990), Status.UNKNOWN);
        assertThat(rig.summary().governing().criterion()).isEqualTo("inspection-overdue");
        assertThat(rig.twin().unknowns()).singleElement().asString().startsWith("An inspection was due on 2026-01-11");
        assertThat(rig.open()).isEmpty();
        assertThat(rig.twin().inspectNext()).extracting(InspectionDue::due).containsExactly("2026-01-11");

        assertStatus(rig.say(SEEN), Status.OK);
        assertStatus(stay("installed: 2019-01-01\nreliability: {interval: 10 years}"), Status.OK);
    }

    @Test
    void norIsDamageThatWasNotLookedAtAgainInHalfAnInterval() {
        Rig rig = stay("installed: 2021-01-01").say("{type: damage, time: 2022-06-01, position: 2 m, broken: 1}");
        assertStatus(rig, Status.UNKNOWN);
        assertThat(rig.twin().governing().message()).contains("due on 2025-06-01", "1 wire has broken");
        assertStatus(
                rig.say("{type: inspection, method: magnetic, findings: [{position: 2 m, broken: 1}]}"), Status.OK);
    }

    @Test
    void wiresThatBreakTooSlowlyForAnAlertCanStillEndTheLifeWithinAYear() {
        Rig rig = stay("installed: 2025-01-01");
        for (String day : List.of("2025-12-02", "2025-12-22", "2026-01-09")) {
            assertStatus(rig, Status.OK);
            rig.say("{type: damage, time: " + day + ", position: 2 m, broken: 1}");
        }
        // Three in 40 days, and 10.3 more of the 133 take a tenth of the strength: about 137 days.
        assertStatus(rig, Status.UNKNOWN);
        assertThat(rig.open()).isEmpty();
        assertThat(rig.twin().governing().message()).contains("ends within a year, about 2026-05-2");
        InspectionDue next = rig.twin().inspectNext().get(0);
        assertThat(List.of(next))
                .extracting(InspectionDue::ground, InspectionDue::priority)
                .containsExactly(tuple(Ground.DAMAGE, Priority.DUE));
        assertThat(next.due()).isBetween("2026-01-10", rig.twin().forecast().earliest());
    }

    @Test
    void aLineThatWouldBePastItsLimitWithDnvsHigherFactorIsNotOkUntilOneIsChosen() {
        String line = Moorings.CHAIN
                + "channels: {T: {measures: tension, unit: kN, resolves-cycles: true}}\nlimits: {fatigue-warning: 0.7}";
        // With 8 in place of 5, the limit of 1 is passed from a sum of 0.125.
        for (String fatigue :
                List.of("prior-damage: 0.12", "prior-damage: 0.13", "prior-damage: 0.13, damage-factor: 5")) {
            Rig rig = days(new Rig(line.replace("studless}", "studless, " + fatigue + "}")), 0, 10, 1990);
            assertStatus(rig, fatigue.endsWith("0.13") ? Status.UNKNOWN : Status.OK);
            assertThat(rig.twin().unknowns()).allMatch(why -> why.contains("would be 1.04"));
        }
    }

    @Test
    void aChainWhoseDiameterIsOverdueIsNotOkThoughItHasBeenLookedAt() {
        Rig rig = days(new Rig(ChainRig.ASSET).say("{type: design, damage-per-year: 0.001}"), 0, 10, 1990)
                .say(SEEN);
        ChainRig.found(rig, 1, "zone: splash, position: 3 m, diameter: 120 mm");
        assertStatus(ChainRig.found(rig, 4, "zone: splash, position: 3 m, diameter: 119.9 mm"), Status.UNKNOWN);
        assertThat(rig.twin().unknowns()).singleElement().asString().startsWith("A measurement of the diameter");
        assertStatus(ChainRig.found(rig, 12, "zone: splash, position: 3 m, diameter: 119.6 mm"), Status.OK);
    }

    @Test
    void aSlippedConeThatNobodyHasLookedAtForHalfAnIntervalIsNotOk() {
        String asset = STRANDS.replace("channels: {", "channels: {slip: {measures: socket-slip, unit: mm}, ") + """
            installed: 2022-01-01
            sockets:
              a: {bearing: front-bearing, cone-diameter: 300 mm, cone-length: 600 mm, wall: 85 mm, allowable-stress: 200 MPa, slip-limit: 10 mm}
            """;
        for (double slipMm : new double[] {1, 3}) {
            Rig rig = days(new Rig(asset), 0, 10, 1990)
                    .send(
                            "slip",
                            0,
                            1 / 3600.0,
                            IntStream.range(0, 240)
                                    .mapToDouble(hour -> slipMm + 0.01 * (hour % 2))
                                    .toArray());
            assertStatus(rig, slipMm > 2 ? Status.UNKNOWN : Status.OK);
            assertThat(rig.twin().unknowns())
                    .allMatch(why -> why.startsWith("An inspection of socket a was due on 2025-01-01"));
            assertStatus(rig.say(SEEN), Status.OK);
        }
    }
}
