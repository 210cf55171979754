package org.ropetwin.core.vibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.mechanics.vibration.ModeScreen;
import org.ropetwin.mechanics.vibration.StayForce;

/** The modes in one window of a stay's acceleration. {@code forceN} is NaN where they give none. */
record ScreenedWindow(long start, long length, long recorded, double forceN, List<ModeScreen.Peak> peaks) {
    private static final int FORMAT = 1;

    /** What one is made from. It holds no store, so any thread may {@link #screen} it. */
    record Raw(Period period, long recorded, List<double[]> axes, double rateHz) {
        private static final int MOST_SAMPLES = 1 << 20;

        /** Empty unless the first channel has most of the window. */
        static Optional<Raw> read(List<Signal> signals, Period period) {
            Tally held = signals.get(0).history().tally(period);
            if (held.samples() < 2
                    || held.last() - held.first() < 0.9 * (period.to() - period.from())
                    || held.samples() > MOST_SAMPLES) {
                return Optional.empty();
            }
            Survey.Even first = Survey.Even.read(signals.get(0).history(), period);
            List<double[]> axes = new ArrayList<>(List.of(first.values()));
            for (Signal other : signals.subList(1, signals.size())) {
                double[] values = new double[first.values().length];
                Arrays.fill(values, Double.NaN);
                other.history().read(period, any -> false, reading -> {
                    long place = Math.round(Times.seconds(reading.time() - held.first()) * first.rateHz());
                    if (place >= 0 && place < values.length && reading.counted()) {
                        values[(int) place] = reading.value();
                    }
                });
                axes.add(values);
            }
            return Optional.of(new Raw(period, held.lastRecorded(), axes, first.rateHz()));
        }

        /** Empty if over 2 % of it is missing. */
        Optional<ScreenedWindow> screen(VibrationSpec spec) {
            if (axes.stream()
                    .anyMatch(axis -> Arrays.stream(axis).filter(Double::isNaN).count() > 0.02 * axis.length)) {
                return Optional.empty();
            }
            Double forceN = StayForce.estimate(
                            spec.stay(), spec.bendingStiffnessNm2(), spec.maxTensionN(), axes.get(0), rateHz)
                    .tensionN();
            return Optional.of(new ScreenedWindow(
                    period.from(),
                    period.to() - period.from(),
                    recorded,
                    forceN == null ? Double.NaN : forceN,
                    ModeScreen.of(axes, rateHz)));
        }
    }

    byte[] bytes() {
        ByteWriter out = new ByteWriter()
                .number(FORMAT)
                .number(start)
                .number(length)
                .number(recorded - start)
                .real(forceN);
        peaks.forEach(peak -> out.real(peak.frequencyHz())
                .real(peak.highest())
                .real(peak.lagSeconds())
                .reals(peak.parts())
                .reals(peak.correlation()));
        return out.toArray();
    }

    static ScreenedWindow of(byte[] bytes) {
        ByteReader in = new ByteReader(bytes).format("A window of vibration", FORMAT);
        long start = in.number();
        ScreenedWindow window =
                new ScreenedWindow(start, in.number(), start + in.number(), in.real(), new ArrayList<>());
        while (in.hasMore()) {
            double frequencyHz = in.real();
            double highest = in.real();
            double lagSeconds = in.real();
            window.peaks.add(new ModeScreen.Peak(frequencyHz, highest, in.reals(), lagSeconds, in.reals()));
        }
        return window;
    }
}
