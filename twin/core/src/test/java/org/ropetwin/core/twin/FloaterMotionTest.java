package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.assembly.LocalTwin;
import org.ropetwin.core.asset.Plausibility;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.mooring.Pose;
import org.ropetwin.mechanics.mooring.Position;
import org.ropetwin.testing.Outside;

/** From a floater's motion to its line's damage. MoorDyn's ranges cubed in the storm are 4.012e9 kN³. */
class FloaterMotionTest {
    private static final double MOORDYN = 4.012e9 / Math.pow(2228.6, 3) / 1e6;
    private static final String AT_FAIRLEAD = "motion: {sensor: [-58 m, 0 m, -14 m]}\n" + MooredRig.CHANNELS;
    private static final List<String> AXES = List.of("x", "y", "z");

    /** The fairlead's movement from rest, at 10 Hz. */
    private static double[][] storm() throws IOException {
        List<String[]> rows = Files.readAllLines(Outside.shared("data/volturnus/storm.csv")).stream()
                .skip(1)
                .map(row -> row.split(","))
                .toList();
        double[] rest = {-58, 0, -14};
        return IntStream.range(0, 3)
                .mapToObj(axis -> rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row[axis + 1]) - rest[axis])
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[][] waves(int seconds, double metres) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> IntStream.range(0, 10 * seconds)
                        .mapToDouble(i -> metres * (Math.sin(i / 17.3 + axis) + 0.5 * Math.sin(i / 23.9 + 2 * axis)))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static MooredRig moved(String structure, double[][] motion, int every) {
        MooredRig rig = new MooredRig(structure, 180);
        for (int axis = 0; axis < motion.length; axis++) {
            double[] values = motion[axis];
            rig.floater.now = Rig.START + Times.ofSeconds(values.length / 10.0);
            rig.send(
                    AXES.get(axis),
                    0,
                    10.0 / every,
                    IntStream.range(0, values.length / every)
                            .mapToDouble(i -> values[i * every])
                            .toArray());
        }
        return rig.finish();
    }

    private static double damage(MooredRig rig) {
        return rig.line().twin().fatigue().damage();
    }

    private static Answers.SamplePage samples(Rig line, String channel) {
        return line.ask(
                Answers.SamplePage.class, Question.of(Question.Kind.SAMPLES, "channel", channel, "limit", "50000"));
    }

    @ParameterizedTest
    @CsvSource({"1, 5", "5, 10"})
    void aLineWithNoLoadCellHasMoorDynsDamageAsAnEstimate(int every, double percent) throws IOException {
        TwinView twin = moved(AT_FAIRLEAD, storm(), every).line().twin();
        assertThat(twin.fatigue().damage()).isCloseTo(MOORDYN, withinPercentage(percent));
        assertThat(twin.fatigue().budget().measured()).isZero();
        assertThat(twin.fatigue().budget().estimated())
                .isGreaterThanOrEqualTo(0.99 * twin.fatigue().damage());
        assertThat(twin.load().peakN()).isCloseTo(3875e3, withinPercentage(1));
    }

    @Test
    void liveBackFilledAndReplayedMotionGiveOneAnswer() {
        double[][] motion = waves(1900, 1.5);
        MooredRig live = new MooredRig(AT_FAIRLEAD, 180);
        MooredRig late = new MooredRig(AT_FAIRLEAD, 180);
        late.floater.now += 30 * Times.DAY;
        for (int block = 0; block < 95; block++) {
            for (int axis = 0; axis < 3; axis++) {
                live.send(
                        AXES.get(axis),
                        20 * block,
                        10,
                        Arrays.copyOfRange(motion[axis], 200 * block, 200 * block + 200));
                int other = block * 7 % 95;
                late.send(
                        AXES.get(axis),
                        20 * other,
                        10,
                        Arrays.copyOfRange(motion[axis], 200 * other, 200 * other + 200));
            }
            if (block % 30 == 29) {
                live.settle().floater.restart();
                late.finish().floater.restart();
            }
        }
        Answers.SamplePage wanted = samples(moved(AT_FAIRLEAD, motion, 1).line(), "estimated-anchor");
        assertThat(wanted.value()).hasSizeGreaterThan(3600);
        assertThat(samples(live.finish().line(), "estimated-anchor").value()).isEqualTo(wanted.value());
        assertThat(samples(late.finish().line(), "estimated-anchor").value()).isEqualTo(wanted.value());
        try (LocalTwin line = new LocalTwin(AssetFile.parse(Rig.tree(MooredRig.line(180))));
                LocalTwin floater = new LocalTwin(AssetFile.parseRopeOrStructure(
                        Structures.definition("buoy", Rig.tree("kind: floater\n" + AT_FAIRLEAD))))) {
            IntStream.range(0, 3)
                    .forEach(axis -> floater.add(AXES.get(axis), Samples.regular(Rig.START, 10, motion[axis])));
            line.estimateFrom(floater);
            assertThat(line.view().fatigue().damage()).isCloseTo(damage(live), withinPercentage(1e-9));
        }
    }

    @Test
    void aCorrectionCarriesThroughAndAsOfLeavesItOut() {
        double[][] motion = waves(700, 1);
        double right = damage(moved(AT_FAIRLEAD, motion, 1));
        motion[2] = Arrays.stream(motion[2]).map(z -> 2 * z).toArray();
        MooredRig rig = moved(AT_FAIRLEAD, motion, 1);
        double wrong = damage(rig);
        String before = Times.text(rig.floater.now);
        rig.floater.pass(10).say("{type: calibration, id: gain, channel: z, gain: 0.5}");
        assertThat(damage(rig.finish()))
                .isCloseTo(right, withinPercentage(1e-6))
                .isLessThan(wrong / 1.5);
        assertThat(rig.line().twin("asOf", before).fatigue().damage()).isCloseTo(wrong, withinPercentage(1e-6));
        rig.floater.say("{type: withdrawal, from: 2020-01-01}");
        assertThat(rig.finish().line().twin().samples()).isZero();
        assertThat(rig.view().floater().track()).isEmpty();
    }

    @Test
    void aPretensionSetsTheLengthFromItsTimeOn() {
        MooredRig rig = moved(AT_FAIRLEAD, waves(1200, 0.1), 1);
        rig.line().say("{type: pretension, time: '" + Rig.at(600) + "', tension: 3000 kN, x: 0 m, y: 0 m}");
        List<Double> means =
                samples(rig.settle().finish().line(), "estimated-mean").value();
        assertThat(means.get(5)).isCloseTo(2436.38e3, withinPercentage(0.1));
        assertThat(means.get(15)).isCloseTo(3000e3, withinPercentage(0.1));
        assertThat(rig.line()
                        .attempt("{type: pretension, tension: 30 kN, x: 0 m, y: 0 m}")
                        .problem())
                .startsWith("tension:");
    }

    @Test
    void anAntennasLatitudeAndHeadingGiveTheSameAsTheFairleadsOwnMotion() {
        int frames = 7000;
        Position antenna = new Position(20, -8, 35);
        List<Pose> poses = IntStream.range(0, frames)
                .mapToObj(i -> new Pose(
                        10 + Math.sin(i / 18.0),
                        3,
                        Math.cos(i / 21.0),
                        0.02 * Math.sin(i / 25.0),
                        0.03 * Math.sin(i / 19.0),
                        0.02 * Math.sin(i / 90.0)))
                .toList();
        Function<ToDoubleFunction<Pose>, double[]> each =
                figure -> poses.stream().mapToDouble(figure).toArray();
        Position fairlead = new Position(-58, 0, -14);
        double wanted = damage(moved(
                AT_FAIRLEAD,
                new double[][] {
                    each.apply(pose -> pose.place(fairlead).x() + 58),
                    each.apply(pose -> pose.place(fairlead).y()),
                    each.apply(pose -> pose.place(fairlead).z() + 14)
                },
                1));
        MooredRig rig = new MooredRig("""
                motion: {sensor: [20 m, -8 m, 35 m], origin: {latitude: 60 deg, longitude: 180 deg}, x-bearing: 0 deg, reversed: [pitch]}
                channels: {lat: {measures: latitude, unit: deg}, lon: {measures: longitude, unit: deg}, z: {measures: heave, unit: mm},
                  roll: {measures: roll, unit: rad}, pitch: {measures: pitch, unit: rad}, gyro: {measures: heading, unit: deg}}
                """, 180);
        // At 60 degrees, one of latitude is 111,412 m and one of longitude 55,800 m. With x to the north, y is to the
        // west.
        rig.send("lat", 0, 10, each.apply(pose -> 60 + pose.place(antenna).x() / 111_412))
                .send(
                        "lon",
                        0,
                        10,
                        each.apply(pose -> -180 - pose.place(antenna).y() / 55_800))
                .send("z", 0, 10, each.apply(pose -> 1000 * (pose.place(antenna).z() - 35)))
                .send("roll", 0, 10, each.apply(Pose::roll))
                .send("pitch", 0, 10, each.apply(pose -> -pose.pitch()))
                .send("gyro", 0, 10, each.apply(pose -> (360 - Math.toDegrees(pose.yaw())) % 360))
                .finish();
        assertThat(damage(rig)).isCloseTo(wanted, withinPercentage(0.1));
        assertThat(rig.view().floater().track().get(3).y()).isCloseTo(3, within(0.02));
    }

    private static void givesTheMeanOnly(MooredRig rig, String why) {
        TwinView twin = rig.line().twin();
        assertThat(twin.fatigue().damage()).isZero();
        assertThat(twin.status()).isEqualTo(Status.UNKNOWN);
        assertThat(twin.unknowns()).anyMatch(text -> text.contains("mean tension only") && text.contains(why), why);
        assertThat(samples(rig.line(), "estimated-mean").value().get(5)).isCloseTo(3254e3, withinPercentage(15));
    }

    @Test
    void motionThatIsNotGoodEnoughGivesTheMeanAndTheReason() throws IOException {
        double[][] storm = storm();
        Random random = new Random(2);
        givesTheMeanOnly(moved(AT_FAIRLEAD, storm, 50), "every 5 s");
        givesTheMeanOnly(moved(AT_FAIRLEAD, Arrays.copyOf(storm, 2), 1), "heave");
        givesTheMeanOnly(moved(AT_FAIRLEAD, new double[][] {storm[0], storm[1], new double[6600]}, 1), "stood still");
        givesTheMeanOnly(moved(AT_FAIRLEAD.replace("-58 m", "0 m"), storm, 1), "roll, pitch, heading");
        givesTheMeanOnly(moved(AT_FAIRLEAD.replace("]}", "], accuracy: 2 m}"), storm, 1), "good to 2 m");
        givesTheMeanOnly(
                moved(
                        AT_FAIRLEAD,
                        Arrays.stream(storm)
                                .map(axis -> Arrays.stream(axis)
                                        .map(value -> value + 0.5 * random.nextGaussian())
                                        .toArray())
                                .toArray(double[][]::new),
                        10),
                "noisy");
        givesTheMeanOnly(moved(AT_FAIRLEAD, straightened(storm, 50, 1), 1), "interpolated");
    }

    /** Every so many samples, joined by straight lines, or with no {@code slope} held. */
    private static double[][] straightened(double[][] motion, int every, double slope) {
        return Arrays.stream(motion)
                .map(axis -> IntStream.range(0, axis.length - every)
                        .mapToDouble(i -> axis[i / every * every]
                                + slope
                                        * (i % every)
                                        / every
                                        * (axis[i / every * every + every] - axis[i / every * every]))
                        .toArray())
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void aFixASecondThatALoggerHasFilledInDoesNotMultiplyTheDamage(double slope) throws IOException {
        assertThat(damage(moved(AT_FAIRLEAD, straightened(storm(), 10, slope), 1)))
                .isCloseTo(MOORDYN, withinPercentage(15));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 600", "10, 10", "10, 600"})
    void aJumpThatComesBackLeavesAGap(int every, int frames) throws IOException {
        double[][] storm = storm();
        IntStream.range(3000, 3000 + frames).forEach(i -> storm[0][i] += 12);
        MooredRig rig = moved(AT_FAIRLEAD, storm, every);
        assertThat(rig.line().twin().load().peakN()).isLessThan(1.01 * 3875e3);
        assertThat(damage(rig)).isBetween(0.3 * MOORDYN, MOORDYN);
        assertThat(rig.view().alerts()).isEmpty();
    }

    @Test
    void aJumpThatStaysGivesAnAlertAndNoTensionUntilItIsCorrected() {
        double[][] motion = waves(2400, 1);
        double right = damage(moved(AT_FAIRLEAD, motion, 1));
        IntStream.range(9000, 24_000).forEach(i -> motion[0][i] += 15);
        MooredRig rig = moved(AT_FAIRLEAD, motion, 1);
        assertThat(rig.floater.only("position-jump").message()).contains("about 15 m at 2026-01-01T00:15:00Z");
        assertThat(samples(rig.line(), "estimated-mean").value()).hasSize(10);
        assertThat(rig.line().twin().status()).isEqualTo(Status.UNKNOWN);
        rig.floater.say("{type: calibration, channel: x, offset: -15 m, from: '" + Rig.at(900) + "'}");
        assertThat(damage(rig.finish())).isCloseTo(right, withinPercentage(0.01));
        assertThat(rig.floater.only("position-jump").active()).isFalse();
    }

    @Test
    void aJumpLeavesItsLinesUnknownUntilAPersonHasVouchedForThePosition() {
        double[][] motion = waves(7 * 3600, 0.1);
        IntStream.range(9000, motion[0].length).forEach(i -> motion[0][i] += 15);
        MooredRig rig = moved(AT_FAIRLEAD, motion, 10);
        rig.floater.act("acknowledge", rig.floater.only("position-jump"));
        assertThat(rig.finish().floater.only("position-jump").active()).isTrue();
        assertThat(rig.line().twin().load().peakTime()).isGreaterThan(Rig.at(6 * 3600));
        assertThat(rig.line().twin().unknowns()).anyMatch(why -> why.contains("position-jump"));
        rig.floater.act("close", rig.floater.only("position-jump"));
        assertThat(rig.settle().line().twin().unknowns()).noneMatch(why -> why.contains("position-jump"));
    }

    @Test
    void aPositionThatTheLineCannotReachIsNamed() {
        double[][] motion = waves(700, 1);
        motion[0] = Arrays.stream(motion[0]).map(x -> x + 80).toArray();
        TwinView twin = moved(AT_FAIRLEAD, motion, 1).line().twin();
        assertThat(twin.samples()).isZero();
        assertThat(twin.unknowns()).anyMatch(text -> text.contains("more than its breaking load"));
    }

    @Test
    void aPeakAfterTheLoadCellHasDiedIsTheLinesPeak() {
        MooredRig rig = moved(AT_FAIRLEAD, waves(1200, 2), 1);
        double estimatedN = rig.line().twin().load().peakN();
        rig.line().define(MooredRig.line(180) + "channels: {T: {measures: tension, unit: kN}}");
        rig.line().send("T", 0, 1, Rig.steady(300, 2436));
        TwinView.Load load = rig.settle().line().twin().load();
        assertThat(load.peakN()).isCloseTo(estimatedN, withinPercentage(1)).isGreaterThan(2600e3);
        assertThat(load.peakEstimated()).isTrue();
    }

    @Test
    void aLoadCellThatNeverWorkedLeavesThePeakToTheEstimate() {
        MooredRig rig = moved(AT_FAIRLEAD, waves(700, 2), 1);
        double estimatedN = rig.line().twin().load().peakN();
        rig.line().define(MooredRig.line(180) + "channels: {T: {measures: tension, unit: kN}}");
        TwinView.Load load = rig.finish().line().twin().load();
        assertThat(load.peakN()).isCloseTo(estimatedN, withinPercentage(1)).isGreaterThan(2600e3);
        assertThat(load.safetyFactor()).isCloseTo(22286e3 / estimatedN, withinPercentage(1));
        assertThat(load.peakEstimated()).isTrue();
    }

    @Test
    void aLineIsUnknownUntilACorrectionHasReachedItsNewestWindow() {
        MooredRig rig = moved(AT_FAIRLEAD, waves(900, 1), 1);
        rig.floater.pass(600).say("{type: calibration, channel: z, gain: 2}");
        assertThat(rig.settle().line().twin().unknowns()).anyMatch(why -> why.contains("still being worked out"));
        assertThat(rig.finish().line().twin().status()).isEqualTo(Status.OK);
    }

    @Test
    void figuresThatNoLineCouldHaveAreWarnedOf() {
        Rig line = new Rig(MooredRig.line(180));
        assertThat(line.attempt("{type: pretension, tension: 2200 tf, x: 10 m, y: 0 m}")
                        .warnings())
                .anyMatch(warning -> warning.contains("96.8 %"));
        assertThat(Plausibility.of(AssetFile.parse(Rig.tree(MooredRig.line(180)
                                .replace("5844.1", "595.7")
                                .replace("0.333 m", "0.333 mm")
                                .replace("-14 m]", "-14 m], pretension: 125 kN"))))
                        .toString())
                .contains("wet-weight", "hydro.diameter", "mooring.pretension");
    }
}
