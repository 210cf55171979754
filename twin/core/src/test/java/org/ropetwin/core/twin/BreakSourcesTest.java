package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.fatigue.RemainingLife;

/** How reports, inspections and counters add up and date a rope's breaks, as docs/events.md gives it. */
class BreakSourcesTest {
    private static final String RATE = "wire-break-rate";
    private static final double HOUR = 3600;

    /** On this curve the breaks are not held against the Miner sum. */
    private static final String STAY = Rig.STAY.replace("pren-1993", "en-1993");

    /**
     * Plays a history, one step to the hour. {@code R} reports, {@code I} inspects the whole rope and {@code P} only its first
     * half; each is followed by findings. {@code C} is a counter's reading, and {@code W} waits for two days.
     */
    private static Rig play(String asset, String history) {
        Rig rig = new Rig(asset);
        for (String step : history.split("; ", -1)) {
            rig.pass(step.equals("W") ? 48 * HOUR : HOUR);
            String rest = step.substring(1).strip();
            String inspection = "{type: inspection, method: visual, findings: [" + findings(rest) + "]";
            switch (step.charAt(0)) {
                case 'R' -> rig.say("{type: damage, " + findings(rest).substring(1));
                case 'I' -> rig.say(inspection + "}");
                case 'P' -> rig.say(inspection + ", end: 50 m}");
                case 'C' -> rig.send("breaks", Times.seconds(rig.now - Rig.START), 1, Double.parseDouble(rest));
                default -> assertThat(step).isEqualTo("W");
            }
        }
        return rig;
    }

    /** {@code 3@10} is three breaks at 10 m. A wire's name may stand for the count, and the place may be left out. */
    private static String findings(String words) {
        return words.replaceAll("(\\S+)", "{$1}")
                .replace(" ", ", ")
                .replaceAll("\\{(\\d+)", "{broken: $1")
                .replaceAll("\\{(L[\\d-]+)", "{elements: [$1]")
                .replaceAll("@([\\d.]+)", ", position: $1 m");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            R 2; R 3                            | 5 | 5
            R 2; I 3@10                         | 3 | 0
            R 2; P 3@10                         | 5 | 2
            R 3; I 2@10 1@20                    | 3 | 0
            C 0; C 3; P 2@10 1@20; W; R 2       | 5 | 5
            R 3; I 2@10                         | 5 | 3
            I 3; I 2@10 1@20                    | 3 | 0
            I 3; I 2@10                         | 3 | 3
            I 3; P 2@10 1@20                    | 3 | 3
            I 2@10 1@20; I 2                    | 3 | 2
            I 3; R 2@10                         | 5 | 3
            I 3@10; I 3@10.5                    | 3 | 0
            I 3@10; I 3@10.7                    | 6 | 0
            I L4-1; I L4-2                      | 2 | 2
            R L4-1; R L4-1                      | 1 | 1
            R L4-1@10; I 1@10.1                 | 1 | 0
            R L4-1; R L4-1@10                   | 1 | 0
            C 0; C 3; I 3@10 2@20               | 5 | 0
            C 0; C 3; P 2@10 1@20               | 3 | 3
            C 0; C 3; I 1@10 1@20               | 3 | 3
            C 0; C 3; I 2@10 1@20; C 3; C 4     | 4 | 1
            C 0; C 3; W; R 2                    | 5 | 5
            C 0; C 3; W; R 2@10                 | 5 | 3
            C 0; C 3; W; R 2@10; I 2@10 3@20    | 5 | 0
            C 0; C 3; W; R 2@10; I 2@10 1@20    | 5 | 3
            C 0; C 3; W; R 1@10; R 1@20         | 5 | 3
            I 2; C 0; C 3                       | 5 | 5
            """)
    void theTotalIsTheLeastThatAgreesWithEverySource(String history, int total, int withNoPlace) {
        TwinView.SegmentView rope = play(STAY, history).twin().segments().get(0);
        assertThat(rope.strength().broken()).isEqualTo(total);
        assertThat(rope.damage().stream()
                        .filter(site -> site.positionM() == null)
                        .mapToInt(TwinView.Site::broken)
                        .sum())
                .isEqualTo(withNoPlace);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            R L4-1; R L4-2; R L4-3              | 3
            R L4-1; R L4-2; R L4-1              |
            R 1; R 1; W; R 1                    |
            I 3@10                              |
            I; I 3@10                           | 2
            P; I 3@10                           |
            I; W; W; I 3@10                     |
            I; W; I 2@10; I 4@10                | 51
            R 2@10; I 2@10; I 2@10              |
            C 3                                 |
            C 0; C 3                            | 2
            C 0; W; W; C 3                      |
            R 2@10; W; R 2@10.9; W; R 1@10.5    | 99
            R 2@10; W; R 2@11.1; W; R 1@10.5    |
            R 2@10; W; R 2; W; R 1@10.5         | 99
            """)
    void theRateIsThreeInADayOrFiveInAMonthAndAMetre(String history, Integer fromHour) {
        assertThat(play(STAY, history).raised(RATE).stream().map(Alert::occurred))
                .isEqualTo(fromHour == null ? List.of() : List.of(Rig.at(fromHour * HOUR)));
    }

    @Test
    void aBurstHoldsForItsWindowAndTheNextIsNews() {
        Rig rig = play(STAY + "limits: {strength-warning: 50 %, strength-discard: 50 %}", "R 3@10");
        assertThat(rig.pass(24 * HOUR - 60).only(RATE).active()).isTrue();
        assertThat(rig.pass(120).only(RATE).active()).isFalse();
        assertThat(rig.say("{type: damage, position: 60 m, broken: 3}")
                        .only(RATE)
                        .active())
                .isTrue();
        assertThat(rig.announcements(RATE)).isEqualTo(2);
    }

    @Test
    void burstsByBothLimitsAreTakenInTheOrderOfTime() {
        Rig rig = play(STAY, "R 2@10; W; R 2@10; W; R 1@10; W; R 3@60");
        assertThat(rig.only(RATE).occurred()).isEqualTo(Rig.at(99 * HOUR));
        assertThat(rig.only(RATE).lastOccurred()).isEqualTo(Rig.at(148 * HOUR));
    }

    @Test
    void aClosedBurstComesBackWithTheNextBreak() {
        Rig rig = play(STAY, "R 3@10");
        rig.act("close", rig.only(RATE)).pass(HOUR).say("{type: damage, position: 60 m, broken: 1}");
        assertThat(rig.raised(RATE)).extracting(Alert::occurred).containsExactly(Rig.at(HOUR), Rig.at(2 * HOUR));
    }

    @ParameterizedTest
    @ValueSource(strings = {"limits: {break-rate: []}", ""})
    void breaksThatTheMinerSumCannotExplainDateFromTheFirstOfThem(String limits) {
        Rig rig = new Rig(Rig.STAY + limits).send("T", 0, 1, Rig.cycles(20, 400, 500));
        rig.pass(HOUR).say("{type: damage, position: 5 m, corrosion: light}");
        rig.pass(HOUR).say("{type: damage, position: 50 m, broken: 2}");
        rig.pass(HOUR).say("{type: damage, position: 50 m, broken: 1}");
        Alert alert = rig.only(RATE);
        assertThat(List.of(alert.occurred(), alert.active())).containsExactly(Rig.at(40 + 2 * HOUR), true);
        assertThat(alert.evidence().get("broken").number()).isEqualTo(3);
    }

    @Test
    void aBreakWithNoPlaceIsTakenFromWhereItMatteredLeast() {
        assertThat(play(STAY, "I 1@10 3@20; I 1").twin().segments().get(0).damage())
                .extracting(TwinView.Site::positionM, TwinView.Site::broken)
                .containsExactlyInAnyOrder(tuple(20.0, 3), tuple(null, 1));
    }

    @Test
    void aLossOfStrengthThatEasedAndThenGrewDatesFromItsFirstBreaks() {
        Alert alert = play(STAY, "C 0; C 5; I 4@10 1@60; R 8@10").only("residual-strength");
        assertThat(List.of(alert.severity(), alert.occurred())).containsExactly(Severity.DISCARD, Rig.at(2 * HOUR));
    }

    @Test
    void aDiscardThatAnInspectionEasedKeepsTheEvidenceOfItsWorstMoment() {
        Rig rig = play(STAY, "C 0; C 8; I 4@10 4@60");
        assertThat(rig.twin().strength().ratio()).isGreaterThan(0.9);
        assertThat(rig.only("residual-strength").severity()).isEqualTo(Severity.DISCARD);
        assertThat(rig.only("residual-strength").evidence().get("ratio").number())
                .isLessThanOrEqualTo(0.9);
    }

    @Test
    void aCountersBreaksWeakenTheRopeOnlyFromWhenTheyWereHeard() {
        assertThat(play(STAY, "C 0; C 1; C 1; C 12").only("residual-strength").occurred())
                .isEqualTo(Rig.at(4 * HOUR));
    }

    /** A peak of 500 kN is 500 MPa in wires of 1570 MPa. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.03, 0.06, 0.1, 0.2, 0.4})
    void whatTheMinerSumExplainsIsJudgedAtThePeakStress(double sum) {
        Rig rig = new Rig(Rig.STAY.replace("locked-coil}", "locked-coil, prior-damage: " + sum + "}"));
        rig.send("T", 0, 1, 499, 500).say("{type: damage, position: 50 m, broken: 2}");
        RemainingLife.Breaks breaks = new RemainingLife.Breaks(2, 100, 500 / 1570.0);
        boolean tooFast =
                RemainingLife.forecast(sum, 0, new double[0], 1, breaks).breaksFasterThanExplained();
        assertThat(rig.raised(RATE)).hasSize(tooFast ? 1 : 0);
    }
}
