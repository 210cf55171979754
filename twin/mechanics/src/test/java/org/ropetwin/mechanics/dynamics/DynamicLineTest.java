package org.ropetwin.mechanics.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.mechanics.mooring.Hydro;
import org.ropetwin.mechanics.mooring.LineSegment;
import org.ropetwin.mechanics.mooring.MooringLine;
import org.ropetwin.mechanics.mooring.Position;
import org.ropetwin.mechanics.rainflow.Rainflow;
import org.ropetwin.mechanics.rainflow.RangeMoment;
import org.ropetwin.testing.Outside;

class DynamicLineTest {
    private static final Hydro HYDRO = new Hydro(0.333, 2, 0.82, 0.4, 0.27);
    private static final MooringLine VOLTURN = new MooringLine(
            new Position(-837.6, 0, -200),
            new Position(-58, 0, -14),
            0,
            List.of(new LineSegment(850, 685, 5844.1, 3270e6, 3270e6, 0, HYDRO)));

    /** Time, x, y, z, and MoorDyn's fairlead and anchor tensions. */
    private static double[][] storm() throws IOException {
        List<String[]> rows = Files.readAllLines(Outside.shared("data/volturnus/storm.csv")).stream()
                .skip(1)
                .map(row -> row.split(","))
                .toList();
        return IntStream.range(0, 6)
                .mapToObj(column -> rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row[column]))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static Track sampled(double[][] storm, int every, double scale, double noiseM) {
        Random random = new Random(1);
        int[] rows = IntStream.range(0, storm[0].length)
                .filter(row -> row % every == 0)
                .toArray();
        double[][] axes = IntStream.of(1, 2, 3)
                .mapToObj(axis -> Track.resampled(
                        Arrays.stream(rows).mapToDouble(row -> storm[0][row]).toArray(),
                        Arrays.stream(rows)
                                .mapToDouble(row -> storm[axis][0]
                                        + scale * (storm[axis][row] - storm[axis][0])
                                        + noiseM * random.nextGaussian())
                                .toArray(),
                        0,
                        0.1,
                        6570))
                .toArray(double[][]::new);
        return new Track(0.1, axes[0], axes[1], axes[2]);
    }

    private static DynamicLine.Tensions run(MooringLine line, Track track) {
        return DynamicLine.runRefined(List.of(new DynamicLine.Run(line, track, 2)))
                .get(0)
                .tensions();
    }

    private static double rangesCubedKn(double[] tension) {
        RangeMoment moment = new RangeMoment(3);
        Rainflow counter = new Rainflow(moment);
        counter.add(tension, 600, 6501);
        Rainflow.halfCycles(counter.residue(), moment);
        return moment.sum() / 1e9;
    }

    private static Track swaying(Position about, double metres, double period) {
        double[] wave = IntStream.range(0, 900)
                .mapToDouble(i -> metres * Math.sin(2 * Math.PI * i / 10 / period))
                .toArray();
        return new Track(
                0.1,
                Arrays.stream(wave).map(each -> about.x() + each).toArray(),
                Arrays.stream(wave).map(each -> about.y()).toArray(),
                Arrays.stream(wave).map(each -> about.z()).toArray());
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 5", "5, 0, 10", "10, 0.02, 10"})
    void theStormsDamageIsMoorDyns(int every, double noiseM, double percent) throws IOException {
        Track track = sampled(storm(), every, 1, noiseM);
        MotionNoise noise = MotionNoise.of(VOLTURN, track, 10.0 / every);
        assertThat(noise.isSmall()).as("%s", noise).isTrue();
        DynamicLine.Tensions found = run(VOLTURN, noise.filtered(track));
        assertThat(rangesCubedKn(found.fairleadN())).isCloseTo(4.012e9, withinPercentage(percent));
        assertThat(rangesCubedKn(found.anchorN())).isCloseTo(2.643e9, withinPercentage(percent));
    }

    @Test
    void motionThatPassesAsQuietGivesNearlyItsCleanDamage() throws IOException {
        double[][] storm = storm();
        int refused = 0;
        for (double scale : new double[] {0.25, 1}) {
            double clean =
                    rangesCubedKn(run(VOLTURN, sampled(storm, 1, scale, 0)).fairleadN());
            for (int every : new int[] {2, 10, 20}) {
                for (double noiseM : new double[] {0.01, 0.03, 0.1, 0.5}) {
                    Track track = sampled(storm, every, scale, noiseM);
                    MotionNoise noise = MotionNoise.of(VOLTURN, track, 10.0 / every);
                    if (noise.isSmall()) {
                        assertThat(rangesCubedKn(run(VOLTURN, noise.filtered(track))
                                                .fairleadN())
                                        / clean)
                                .as("%s, every %s, %s m", scale, every, noiseM)
                                .isBetween(0.8, 1.5);
                    } else {
                        refused++;
                    }
                }
            }
        }
        assertThat(refused).isBetween(8, 18);
    }

    @Test
    void aLineWhoseFairleadStandsStillKeepsItsStaticTension() {
        MooringLine clumped = new MooringLine(
                new Position(582, 0, -110),
                new Position(0, 0, -10),
                0,
                List.of(
                        new LineSegment(150, 280, 2400, 1.2e9, 1.2e9, 150e3, HYDRO),
                        new LineSegment(450, 280, 2400, 1.2e9, 1.2e9, 0, HYDRO)));
        DoubleSummaryStatistics found = Arrays.stream(
                        run(clumped, swaying(clumped.fairlead(), 0, 10)).fairleadN())
                .summaryStatistics();
        assertThat(found.getAverage()).isCloseTo(2061.39e3, withinPercentage(0.5));
        assertThat(found.getMax() - found.getMin()).isLessThan(0.002 * found.getAverage());
    }

    @Test
    void fibreRopeKeepsItsMeanAndSwingsOnItsDynamicStiffness() {
        MooringLine taut = new MooringLine(
                new Position(303, 0, -414),
                new Position(0, 0, -10),
                0,
                List.of(new LineSegment(500, 30, 0, 1e8, 2e8, 0, new Hydro(0.19, 0, 0, 0, 0))));
        DoubleSummaryStatistics found = Arrays.stream(
                        run(taut, swaying(taut.fairlead(), 0.2, 30)).anchorN(), 300, 900)
                .summaryStatistics();
        assertThat(found.getAverage()).isCloseTo(1e6, withinPercentage(0.5));
        assertThat(found.getMax() - found.getMin()).isCloseTo(2e8 * 0.4 * 0.6 / 502.5, withinPercentage(5));
    }

    @Test
    void aLinesAnswerIsItsOwnEvenBesideOneThatFails() {
        Track calm = swaying(VOLTURN.fairlead(), 2, 11);
        Track wild = swaying(VOLTURN.fairlead(), 2, 11);
        wild.y()[400] = 400;
        wild.y()[401] = -400;
        MooringLine gripping = new MooringLine(VOLTURN.anchor(), VOLTURN.fairlead(), 1, VOLTURN.segments());
        List<DynamicLine.Outcome> together = DynamicLine.run(List.of(
                new DynamicLine.Run(gripping, calm, 2),
                new DynamicLine.Run(VOLTURN, calm, 2),
                new DynamicLine.Run(VOLTURN, wild, 2)));
        assertThat(together.get(1).tensions().fairleadN())
                .isEqualTo(DynamicLine.run(List.of(new DynamicLine.Run(VOLTURN, calm, 2)))
                        .get(0)
                        .tensions()
                        .fairleadN());
        assertThatThrownBy(together.get(2)::tensions).hasMessageContaining("unstable");
    }
}
