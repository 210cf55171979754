package org.ropetwin.core.vibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.mechanics.fatigue.MinerRule;
import org.ropetwin.mechanics.vibration.ModeDamping;
import org.ropetwin.mechanics.vibration.ModeScreen;
import org.ropetwin.mechanics.vibration.ModeShape;

/** Numbers the modes in a day's windows, and sums them up. */
final class DaySummary {
    private static final int HIGHEST_MODE = 40;

    /** A peak is a mode if it lies within this share of the first mode's frequency from one. */
    private static final double NEAR = 0.2;

    private static final double DAMPING_SECONDS = 6 * 3600;

    /** A mode that is this many times as strong as usual is being driven, and says little of its damping. */
    private static final double QUIET = 3;

    private record Seen(ModeShape shape, ModeScreen.Peak peak) {}

    private final TwinState twin;
    private final VibrationSpec spec;
    private final ScreenSection.Screen screen;
    private final Map<Integer, List<Seen>> byMode = new TreeMap<>();
    private final Map<List<Integer>, double[]> bands = new LinkedHashMap<>();
    private final List<VibrationDay.Over> over = new ArrayList<>();
    private final double[] bending = new double[MinerRule.SUMS];
    private final Map<Long, double[]> frequencies = new HashMap<>();
    private double unnumberedSeconds;

    private DaySummary(TwinState twin, VibrationSpec spec) {
        this.twin = twin;
        this.spec = spec;
        screen = ScreenSection.of(twin.asset());
    }

    /** {@code earlierN} numbers the modes if the day gives no force: one mode alone, as rain and wind drive it, gives none. */
    static VibrationDay of(
            TwinState twin, VibrationSpec spec, long start, List<ScreenedWindow> windows, @Nullable Double earlierN) {
        double[] forces = windows.stream()
                .mapToDouble(ScreenedWindow::forceN)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        Double ownN = forces.length == 0 ? null : forces[forces.length / 2];
        Double forceN = ownN != null
                ? ownN
                : twin.lineSignal()
                        .map(load -> load.history().tally(new Period(start, start + Times.DAY)))
                        .filter(tally -> tally.extremes().any() && tally.mean() > 0)
                        .map(Tally::mean)
                        .orElse(earlierN);
        DaySummary day = new DaySummary(twin, spec);
        for (ScreenedWindow window : windows) {
            if (forceN == null) {
                day.unnumberedSeconds += window.peaks().isEmpty() ? 0 : Times.seconds(window.length());
            } else {
                day.add(window, Double.isNaN(window.forceN()) ? forceN : window.forceN());
            }
        }
        ScreenedWindow last = windows.get(windows.size() - 1);
        return new VibrationDay(
                start,
                windows.size() * Times.seconds(last.length()),
                forceN,
                ownN,
                day.unnumberedSeconds,
                day.byMode.values().stream()
                        .map(seen -> day.mode(seen, Times.seconds(last.length())))
                        .toList(),
                day.bands.entrySet().stream()
                        .map(band -> new VibrationDay.Band(
                                band.getKey().get(0), band.getKey().get(1), band.getValue()[0], band.getValue()[1]))
                        .toList(),
                day.over,
                day.bending[0],
                day.bending[1],
                last.start() + last.length(),
                windows.stream().mapToLong(ScreenedWindow::recorded).max().orElseThrow());
    }

    /** For the nearest thousandth of the force. With no bending stiffness given, that of a slender stay does. */
    private double[] frequencies(double forceN) {
        return frequencies.computeIfAbsent(Math.round(1000 * Math.log(forceN)), rounded -> {
            double tensionN = Math.exp(rounded / 1000.0);
            double stiffness = Objects.requireNonNullElse(
                    spec.bendingStiffnessNm2(), tensionN * Math.pow(spec.stay().lengthM() / 300, 2));
            return IntStream.rangeClosed(1, HIGHEST_MODE)
                    .mapToDouble(mode -> spec.stay().frequencyHz(mode, tensionN, stiffness))
                    .toArray();
        });
    }

    private void add(ScreenedWindow window, double forceN) {
        double[] model = frequencies(forceN);
        Map<Integer, Seen> seen = new TreeMap<>();
        double stray = 0;
        double most = 0;
        for (ModeScreen.Peak peak : window.peaks()) {
            int nearest = IntStream.range(0, model.length)
                    .boxed()
                    .min(Comparator.comparingDouble(i -> Math.abs(model[i] - peak.frequencyHz())))
                    .orElseThrow();
            // The force may be out by a tenth, and the frequencies by half that.
            boolean isMode = Math.abs(model[nearest] - peak.frequencyHz())
                    < Math.max(NEAR * model[1] / 2, 0.05 * peak.frequencyHz());
            ModeShape shape = new ModeShape(
                    nearest + 1,
                    peak.frequencyHz(),
                    spec.stay().lengthM(),
                    Objects.requireNonNullElse(screen.sensorAtM(), 0.0));
            if (isMode) {
                seen.merge(
                        nearest + 1,
                        new Seen(shape, peak),
                        (one, other) -> one.peak().highest() > other.peak().highest() ? one : other);
            }
            double moved = peak.highest() / (peak.frequencyHz() * peak.frequencyHz());
            most = Math.max(most, moved);
            stray = isMode && (shape.isSeen() || screen.sensorAtM() == null) ? stray : Math.max(stray, moved);
        }
        unnumberedSeconds += stray > 0 && stray == most ? Times.seconds(window.length()) : 0;
        seen.forEach((number, each) ->
                byMode.computeIfAbsent(number, unused -> new ArrayList<>()).add(each));
        if (screen.sensorAtM() != null) {
            swing(
                    window,
                    forceN,
                    seen.values().stream().filter(each -> each.shape().isSeen()).toList());
        }
    }

    private void swing(ScreenedWindow window, double forceN, List<Seen> modes) {
        Period period = new Period(window.start(), window.start() + window.length());
        Double windMs = twin.asset().channels(Channel.Measures.WIND_SPEED).stream()
                .map(channel -> twin.signals
                        .get(channel.name())
                        .history()
                        .tally(new Period(
                                Math.min(period.from(), Times.floor(period.from(), 10 * Times.MINUTE)), period.to())))
                .filter(tally -> tally.extremes().any())
                .findFirst()
                .map(Tally::mean)
                .orElse(null);
        double seconds = Times.seconds(window.length()) / ModeScreen.PARTS;
        for (int part = 0; part < ModeScreen.PARTS; part++) {
            double squared = 0;
            double weighted = 0;
            for (Seen mode : modes) {
                double angle = mode.shape()
                        .angleRad(mode.shape().amplitudeM(mode.peak().parts()[part]));
                squared += angle * angle;
                weighted += Math.pow(angle * mode.peak().frequencyHz(), 2);
            }
            // The modes together, as one wave with their power and their rate of crossing zero.
            double angle = Math.sqrt(squared);
            double cycles = squared == 0 ? 0 : seconds * Math.sqrt(weighted / squared);
            double[] band = bands.computeIfAbsent(
                    List.of(band(VibrationDay.ANGLES, angle), windMs == null ? -1 : band(VibrationDay.WINDS, windMs)),
                    unused -> new double[2]);
            band[0] += seconds;
            band[1] += cycles;
            bend(period.from(), forceN, angle, cycles);
        }
        judge(window, modes, windMs);
    }

    private static int band(List<Double> starts, double value) {
        return (int) Math.max(0, starts.stream().filter(start -> start <= value).count() - 1);
    }

    private void bend(long time, double forceN, double angleRad, double cycles) {
        FatigueSpec fatigue =
                twin.plan().lifeAt(twin.asset().segments().get(0), time).fatigue();
        Double areaM2 = fatigue == null ? null : fatigue.rule().working().areaM2();
        if (screen.stressPerRad() != null && fatigue != null && areaM2 != null) {
            double swingN = screen.stressPerRad() * angleRad * areaM2;
            fatigue.rule().sum(new double[] {forceN - swingN}, new double[] {forceN + swingN}, 1, cycles, bending, 0);
        }
    }

    /** The modes' greatest swings are added, since they do meet within a window. */
    private void judge(ScreenedWindow window, List<Seen> modes, @Nullable Double windMs) {
        ToDoubleFunction<Seen> amplitude =
                mode -> mode.shape().amplitudeM(mode.peak().highest());
        double amplitudeM = modes.stream().mapToDouble(amplitude).sum();
        double angleRad = modes.stream()
                .mapToDouble(mode -> mode.shape().angleRad(amplitude.applyAsDouble(mode)))
                .sum();
        double usage = Math.max(
                screen.amplitudeLimitM() == null ? 0 : amplitudeM / screen.amplitudeLimitM(),
                screen.angleLimitRad() == null ? 0 : angleRad / screen.angleLimitRad());
        if (usage > 1) {
            over.add(new VibrationDay.Over(
                    window.start(),
                    window.start() + window.length(),
                    window.recorded(),
                    modes.stream()
                            .max(Comparator.comparingDouble(amplitude))
                            .orElseThrow()
                            .shape()
                            .number(),
                    amplitudeM,
                    angleRad,
                    windMs,
                    usage));
        }
    }

    private VibrationDay.ModeOfDay mode(List<Seen> all, double windowSeconds) {
        Seen most = all.stream()
                .max(Comparator.comparingDouble(seen -> seen.peak().highest()))
                .orElseThrow();
        Double amplitudeM =
                most.shape().isSeen() ? most.shape().amplitudeM(most.peak().highest()) : null;
        double usual = all.stream()
                .mapToDouble(seen -> seen.peak().highest())
                .sorted()
                .skip(all.size() / 2)
                .findFirst()
                .orElseThrow();
        List<ModeScreen.Peak> quiet = all.stream()
                .map(Seen::peak)
                .filter(peak -> peak.highest() < QUIET * usual)
                .collect(Collectors.groupingBy(
                        peak -> Math.round(2 * peak.lagSeconds()), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
        return new VibrationDay.ModeOfDay(
                most.shape().number(),
                all.stream()
                        .mapToDouble(seen -> seen.peak().frequencyHz())
                        .average()
                        .orElseThrow(),
                most.peak().highest(),
                amplitudeM,
                amplitudeM == null ? null : most.shape().angleRad(amplitudeM),
                quiet.size() * windowSeconds >= DAMPING_SECONDS
                        ? ModeDamping.of(quiet).orElse(null)
                        : null);
    }
}
