package org.ropetwin.mechanics.mooring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.mechanics.validation.Check;
import org.ropetwin.mechanics.validation.Validation;

class StaticLineTest {
    private static final Hydro HYDRO = new Hydro(0.2, 1, 1, 0, 0);

    private static LineSegment segment(double length, double weight, double stiffness, double endLoad) {
        return new LineSegment(length, 100, weight, stiffness, stiffness, endLoad, HYDRO);
    }

    private static MooringLine line(double span, double height, double friction, LineSegment... segments) {
        return new MooringLine(
                new Position(span, 0, -height - 10), new Position(0, 0, -10), friction, List.of(segments));
    }

    @ParameterizedTest
    @ValueSource(strings = {"static-line", "dynamic-line"})
    void theReferencesAreReproduced(String model) {
        assertThat(Validation.checks(model))
                .hasSizeGreaterThan(10)
                .allSatisfy(check -> assertThat(check.status()).as("%s", check).isEqualTo(Check.REPRODUCED));
    }

    @Test
    void aStiffChainIsThePlainCatenary() {
        double a = 400;
        double hanging = Math.sqrt(100 * (100 + 2 * a));
        double span = 600 - hanging + a * Math.log((hanging + a + 100) / a);
        LineShape shape = new StaticLine(line(span, 100, 0, segment(600, 1000, 1e15, 0))).atRest();
        assertThat(shape.fairleadN()).isCloseTo(1000 * (a + 100), withinPercentage(1e-4));
        assertThat(shape.hangingM()).isCloseTo(hanging, withinPercentage(1e-4));
    }

    @Test
    void aWeightlessRopeIsASpring() {
        LineShape shape = new StaticLine(line(303, 404, 0, segment(500, 0, 1e8, 0))).atRest();
        assertThat(shape.fairleadN()).isCloseTo(1e6, withinPercentage(1e-4));
        assertThat(shape.upliftN()).isCloseTo(0.8e6, withinPercentage(1e-4));
    }

    @Test
    void spanTensionAndAngleGiveOneShape() {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            MooringLine line = line(
                    1,
                    100 + 200 * random.nextDouble(),
                    random.nextDouble(),
                    segment(100, 2400, 1.2e9, 2e5 * random.nextDouble()),
                    segment(400, 50 + 500 * random.nextDouble(), 3e8, 0),
                    segment(500, 2400, 1.2e9, 0));
            StaticLine statics = new StaticLine(line);
            LineShape shape = statics.atTension(9e5 + 4e6 * random.nextDouble());
            assertThat(statics.atSpan(shape.spanM()).fairleadN()).isCloseTo(shape.fairleadN(), withinPercentage(1e-4));
            assertThat(statics.atAngle(shape.angleRad()).spanM()).isCloseTo(shape.spanM(), within(1e-4));
        }
    }

    @Test
    void aCalibrationFindsTheLengthThatGaveATension() {
        MooringLine wrong = line(779.6, 186, 0, segment(858, 5844.1, 3270e6, 0));
        assertThat(new StaticLine(wrong)
                        .calibrated(wrong.fairlead(), 2436.38e3, 0)
                        .lengthM())
                .isCloseTo(850, within(0.002));
    }

    @Test
    void whatCannotHangIsNamed() {
        StaticLine chain = new StaticLine(line(779.6, 186, 0, segment(850, 5844.1, 3270e6, 0)));
        assertThatThrownBy(() -> chain.atSpan(600))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("slack");
        assertThatThrownBy(() -> chain.atTension(9e5)).hasMessageContaining("slack");
        assertThatThrownBy(() -> chain.atSpan(3000)).hasMessageContaining("stretched");
        assertThatThrownBy(() -> chain.atAngle(2)).isInstanceOf(NoSolutionException.class);
        assertThatThrownBy(() -> new StaticLine(
                                line(740, 100, 0, segment(600, 2400, 1.2e9, -2e4), segment(200, 2400, 1.2e9, 0)))
                        .atRest())
                .hasMessageContaining("buoy");
        assertThatThrownBy(() -> new StaticLine(
                                line(600, 100, 0, segment(200, 500, 1.2e9, -9e5), segment(500, 2400, 1.2e9, 0)))
                        .atRest())
                .hasMessageContaining("surface");
    }

    @Test
    void twoLinesWithNoWeatherHoldNoOnePosition() {
        List<MooringLine> two = Stream.of(60, 300)
                .map(degrees -> new Pose(0, 0, 0, 0, 0, Math.toRadians(degrees)))
                .map(turned -> new MooringLine(
                        turned.place(new Position(837.6, 0, -200)),
                        turned.place(new Position(58, 0, -14)),
                        0,
                        List.of(segment(850, 5844.1, 3270e6, 0))))
                .toList();
        assertThatThrownBy(() -> new FloaterBalance(two).under(0, 0)).hasMessageContaining("no one position");
    }
}
