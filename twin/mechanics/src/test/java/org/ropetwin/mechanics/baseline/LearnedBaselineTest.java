package org.ropetwin.mechanics.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.mechanics.baseline.BridgeFindings.Cause;

class LearnedBaselineTest {
    private static final int TRIALS = Integer.getInteger("ropetwin.seeds", 20);

    private static List<BridgeFindings.Shift> shifts(BridgeRecord record, int stay) {
        return LearnedBaseline.of(record).shifts().stream()
                .filter(shift -> shift.stay() == stay)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 365})
    void aLossOfTwoPercentIsFoundWithinThreeDaysNineTimesInTen(int referenceDays) {
        List<List<BridgeFindings.Shift>> found = IntStream.range(0, TRIALS)
                .parallel()
                .mapToObj(seed -> {
                    int hour = 24 * referenceDays + new Random(1000 + seed).nextInt(24 * 200);
                    int stay = seed * 7 % ElasticBridge.STAYS;
                    return shifts(
                            new ElasticBridge(seed, hour / 24 + 4)
                                    .lose(stay, 0.02, hour, 1)
                                    .record(referenceDays, hour + 72),
                            stay);
                })
                .filter(each -> !each.isEmpty())
                .toList();
        assertThat(found.size()).isGreaterThanOrEqualTo(TRIALS * 9 / 10);
        assertThat(found).allSatisfy(each -> assertThat(each.get(0).size()).isCloseTo(-0.02, within(0.005)));
        assertThat(found.stream()
                        .filter(each -> each.get(0).cause() == Cause.SENSOR)
                        .count())
                .isLessThanOrEqualTo(TRIALS / 10);
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 365})
    void aSoundBridgeGivesUnderOneAlertAYear(int referenceDays) {
        List<BridgeFindings> years = IntStream.range(0, TRIALS)
                .parallel()
                .mapToObj(seed -> LearnedBaseline.of(new ElasticBridge(500 + seed, referenceDays + 365)
                        .record(referenceDays, 24 * (referenceDays + 365))))
                .toList();
        assertThat(years.stream()
                        .mapToInt(year -> year.shifts().size() + year.deck().size())
                        .sum())
                .isLessThan(TRIALS);
    }

    @ParameterizedTest
    @CsvSource({"0.02, 1", "0.03, 1440", "0.3, 1"})
    void aStayIsToldFromItsSensor(double share, int overHours) {
        for (boolean real : new boolean[] {true, false}) {
            List<Cause> causes = IntStream.range(0, TRIALS)
                    .parallel()
                    .mapToObj(seed -> {
                        int stay = seed * 5 % ElasticBridge.STAYS;
                        ElasticBridge bridge = new ElasticBridge(seed, 460);
                        BridgeFindings found = LearnedBaseline.of((real
                                        ? bridge.lose(stay, share, 24 * 380 + seed, overHours)
                                        : bridge.misread(stay, -share, 24 * 380 + seed, overHours))
                                .record(365, 24 * 460));
                        assertThat(found.deck()).isEmpty();
                        assertThat(found.shifts())
                                .as("seed %d", seed)
                                .extracting(BridgeFindings.Shift::stay)
                                .containsOnly(stay);
                        return found.shifts().get(0).cause();
                    })
                    .toList();
            assertThat(Collections.frequency(causes, real ? Cause.SENSOR : Cause.STAY))
                    .isLessThanOrEqualTo(TRIALS / 10);
            assertThat(Collections.frequency(causes, real ? Cause.STAY : Cause.SENSOR))
                    .isGreaterThanOrEqualTo(TRIALS / 2);
        }
    }

    @Test
    void newSurfacingIsOneChangeOfTheDeckAndHidesNoLaterLoss() {
        BridgeFindings found = LearnedBaseline.of(new ElasticBridge(1, 150)
                .resurface(0.05, 24 * 100)
                .lose(9, 0.02, 24 * 120, 1)
                .record(90, 24 * 150));
        assertThat(found.deck())
                .singleElement()
                .satisfies(change -> assertThat(change.from()).isEqualTo(100));
        assertThat(found.shifts()).extracting(BridgeFindings.Shift::stay).containsExactly(9);
    }

    @Test
    void aRetensioningStartsAgainAndALossAfterItIsStillFound() {
        ElasticBridge bridge = new ElasticBridge(2, 150)
                .lose(9, 0.04, 24 * 100, 1)
                .lose(9, -0.12, 24 * 110 + 9, 3)
                .lose(9, 0.02, 24 * 130, 1);
        BridgeFindings found = LearnedBaseline.of(
                bridge.record(90, 24 * 150, new BridgeRecord.Work(24 * 110 + 8, 24 * 110 + 14, List.of(9))));
        assertThat(found.shifts())
                .extracting(shift -> List.of(shift.stay(), shift.from(), shift.until()))
                .containsExactly(List.of(9, 100, 111), List.of(9, 130, -1));
        assertThat(found.stays().get(9).deviation()[120]).isCloseTo(0, within(0.003));
    }

    @Test
    void tooLittleDataGivesNoFitAndALossInTheReferenceIsPointedOut() {
        assertThat(LearnedBaseline.of(new ElasticBridge(3, 60).record(5, 24 * 60))
                        .stays())
                .containsOnlyNulls();
        List<BridgeFindings.Fitted> stays = LearnedBaseline.of(
                        new ElasticBridge(3, 60).lose(20, 0.03, 24 * 25, 1).record(50, 24 * 60))
                .stays();
        assertThat(stays.get(20).changedInReference()).isTrue();
        assertThat(stays.get(40).changedInReference()).isFalse();
    }
}
