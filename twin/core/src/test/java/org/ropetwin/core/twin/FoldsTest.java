package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.Mechanisms;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.fold.Fold;
import org.ropetwin.core.fold.Sum;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;
import org.ropetwin.core.mechanism.MechanismSet;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;

/** Each fold has fingerprints of its own, and only what is stale is counted again. */
class FoldsTest {
    private static final int HOURS = 700;
    private static final int SAMPLES = 360 * HOURS;

    /** Stands for a release with one more mechanism, whose fold counts the samples above a level. */
    private static final class Above implements Mechanism, Fold<Above.Count> {
        double levelN = 450e3;
        long given;
        long latest;

        final class Count implements Sum<Count> {
            long samples;

            @Override
            public void add(long[] times, double[] values, int size) {
                given += size;
                samples += Arrays.stream(values, 0, size)
                        .filter(value -> value > levelN)
                        .count();
            }

            @Override
            public void join(Count later) {
                samples += later.samples;
            }

            @Override
            public void write(ByteWriter out) {
                out.number(samples);
            }
        }

        MechanismSet withTheOthers() {
            return new MechanismSet(
                    Stream.concat(Mechanisms.ALL.list().stream(), Stream.of(this))
                            .toList(),
                    Mechanisms.ALL.presenter());
        }

        @Override
        public String name() {
            return "above";
        }

        @Override
        public List<Fold<?>> folds(Plan plan, Channel channel) {
            return channel.measures().isLoad() ? List.of(this) : List.of();
        }

        @Override
        public Figures figures(Evaluation evaluation) {
            latest = evaluation.ropes().get(0).loadSoFar().sum(Count.class).samples;
            return out -> {};
        }

        @Override
        public Class<Count> type() {
            return Count.class;
        }

        @Override
        public Fingerprints fingerprints() {
            return Fingerprints.always(Fingerprints.hash(levelN));
        }

        @Override
        public Count start(long time, boolean inFull) {
            return new Count();
        }

        @Override
        public Count read(ByteReader in, long time) {
            Count count = new Count();
            count.samples = in.number();
            return count;
        }
    }

    private final Above above = new Above();

    /** A third of the samples each at 440, 460 and 480 kN. */
    private static Rig loaded(MechanismSet mechanisms) {
        return new Rig(Rig.SLOW_STAY, mechanisms)
                .send(
                        "T",
                        0,
                        0.1,
                        IntStream.range(0, SAMPLES)
                                .mapToDouble(i -> 440 + 20 * (i % 3))
                                .toArray());
    }

    private long counted(Rig rig) {
        rig.settle().twin();
        return above.latest;
    }

    @Test
    void aNewMechanismIsCountedOverWhatWasStoredAndAgainWhenItsSettingsChange() {
        Rig rig = loaded(Mechanisms.ALL);
        TwinView.Fatigue fatigue = rig.twin().fatigue();
        rig.mechanisms = above.withTheOthers();
        rig.restart();
        assertThat(rig.twin().status()).isEqualTo(Status.UNKNOWN);
        assertThat(counted(rig)).isEqualTo(2 * SAMPLES / 3);

        above.levelN = 470e3;
        rig.restart();
        assertThat(counted(rig)).isEqualTo(SAMPLES / 3);
        assertThat(rig.twin().fatigue()).isEqualTo(fatigue);
        assertThat(rig.twin().status()).isEqualTo(Status.OK);
    }

    @Test
    void oneThatWasAwayIsCountedAgainForWhatItMissed() {
        Rig rig = loaded(above.withTheOthers());
        rig.mechanisms = Mechanisms.ALL;
        rig.restart();
        rig.say("{type: calibration, channel: T, offset: 55 kN}");
        rig.mechanisms = above.withTheOthers();
        rig.restart();
        assertThat(counted(rig)).isEqualTo(SAMPLES);
    }

    @Test
    void anotherCurveCountsNoOtherFoldAgainButACalibrationDoes() {
        Rig rig = loaded(above.withTheOthers());
        double before = rig.twin().fatigue().damage();
        above.given = 0;
        rig.say("{type: curve, fatigue: {stress-factor: 2}}");
        // Only the newest samples, which are in no leaf yet, and those at the ends of periods.
        assertThat(above.given).isLessThan(SAMPLES / 10);
        assertThat(rig.twin().fatigue().factoredDamage()).isGreaterThan(10 * before);
        assertThat(counted(rig)).isEqualTo(2 * SAMPLES / 3);

        rig.say("{type: calibration, channel: T, offset: -20 kN}");
        assertThat(counted(rig)).isEqualTo(SAMPLES / 3);
    }

    @Test
    void whileOneFoldIsStaleTheRulesThatDoNotUseItAreStillDecided() {
        Rig rig = loaded(Mechanisms.ALL).send("T", 10.0 * SAMPLES, 0.1, 560, 700, 560);
        rig.act("acknowledge", rig.only("overload"));
        rig.attempt("{type: curve, fatigue: {curve: en-1993-1-11-locked-coil}}");
        rig.now += 1000 * Times.SECOND;
        rig.push("T", 10.0 * SAMPLES + 30, 0.1, Rig.steady(100, 500));
        assertThat(rig.twin().recounting()).isTrue();
        assertThat(rig.only("overload").state()).isEqualTo(Alert.State.CLOSED);
    }
}
