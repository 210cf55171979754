package org.ropetwin.core.vibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;
import org.ropetwin.mechanics.rope.Rope;
import org.ropetwin.mechanics.vibration.ModeDamping;
import org.ropetwin.mechanics.vibration.ModeShape;

/** A stay's vibration over some days: its modes, its time in each band, its damping and its force. */
record ScreenPanel(Evaluation evaluation, VibrationSpec spec, List<VibrationDay> days) {
    private ScreenSection.Screen screen() {
        return ScreenSection.of(evaluation.asset());
    }

    Panel panel() {
        List<DampingTrend> trends = DampingTrend.of(days);
        List<Panel.Table> tables = new ArrayList<>(List.of(modes(trends)));
        if (screen().sensorAtM() != null) {
            tables.add(bands());
        }
        List<Panel.Drawing> drawings = Stream.of(
                        drawing(
                                "Greatest amplitude of each day",
                                new Panel.Column("amplitudeM", "Amplitude", "m"),
                                List.of(line(
                                        "Amplitude",
                                        day -> day.modes().stream()
                                                .map(VibrationDay.ModeOfDay::amplitudeM)
                                                .filter(Objects::nonNull)
                                                .max(Double::compare)
                                                .orElse(null)))),
                        drawing(
                                "Damping",
                                new Panel.Column("damping", "Of critical", Panel.Column.SHARE),
                                trends.stream()
                                        .map(trend -> new Panel.Line(
                                                "Mode " + trend.mode(),
                                                trend.days().stream()
                                                        .map(each -> x(each.day()))
                                                        .toList(),
                                                trend.days().stream()
                                                        .map(each ->
                                                                each.damping().ratio())
                                                        .toList()))
                                        .toList()),
                        drawing(
                                "Force from vibration, the median of each day",
                                new Panel.Column("forceN", "Force", "N"),
                                List.of(line("Force", VibrationDay::measuredForceN))))
                .flatMap(Optional::stream)
                .toList();
        return new Panel("vibration-screen", "Vibration", tables, drawings, notes(), cautions(trends));
    }

    private double x(VibrationDay day) {
        return (double) (day.start() - days.get(0).start()) / Times.DAY;
    }

    private Panel.Line line(String name, Function<VibrationDay, @Nullable Double> figure) {
        List<VibrationDay> known =
                days.stream().filter(day -> figure.apply(day) != null).toList();
        return new Panel.Line(
                name,
                known.stream().map(this::x).toList(),
                known.stream()
                        .map(day -> Objects.requireNonNull(figure.apply(day)))
                        .toList());
    }

    private Optional<Panel.Drawing> drawing(String title, Panel.Column y, List<Panel.Line> lines) {
        List<Panel.Line> some =
                lines.stream().filter(line -> line.x().size() > 1).toList();
        return some.isEmpty()
                ? Optional.empty()
                : Optional.of(new Panel.Drawing(
                        title,
                        new Panel.Column(
                                "day", "Days from " + Times.date(days.get(0).start()), null),
                        y,
                        some));
    }

    private Panel.Table modes(List<DampingTrend> trends) {
        Map<Integer, VibrationDay.ModeOfDay> greatest = new TreeMap<>();
        days.forEach(day -> day.modes()
                .forEach(mode -> greatest.merge(
                        mode.number(), mode, (one, other) -> one.acceleration() > other.acceleration() ? one : other)));
        Function<VibrationDay.ModeOfDay, Optional<ModeDamping>> damping = mode -> trends.stream()
                .filter(trend -> trend.mode() == mode.number())
                .findFirst()
                .map(trend -> trend.last().damping());
        Rope rope = Objects.requireNonNull(evaluation.ropes().get(0).life().rope());
        double forceN =
                days.stream().map(VibrationDay::forceN).filter(Objects::nonNull).reduce(0.0, (earlier, later) -> later);
        Double perRad = screen().stressPerRad();
        return new PanelTable<>("modes", List.copyOf(greatest.values()))
                .count("number", "Mode", VibrationDay.ModeOfDay::number)
                .figure("frequencyHz", "Frequency", "Hz", VibrationDay.ModeOfDay::frequencyHz)
                .figure("acceleration", "Greatest acceleration", "m/s2", VibrationDay.ModeOfDay::acceleration)
                .optionalFigure("amplitudeM", "Amplitude", "m", VibrationDay.ModeOfDay::amplitudeM)
                .optionalFigure(
                        "angleMrad", "Angle", "mrad", mode -> mode.angleRad() == null ? null : 1000 * mode.angleRad())
                .optionalFigure(
                        "bendingPa",
                        perRad == null ? "Bending, at most" : "Bending",
                        "Pa",
                        mode -> mode.angleRad() == null
                                ? null
                                : perRad != null
                                        ? perRad * mode.angleRad()
                                        : ModeShape.bendingStressPa(
                                                mode.angleRad(),
                                                rope.stiffnessN() / rope.metalAreaM2(),
                                                forceN / rope.metalAreaM2()))
                .optionalFigure(
                        "damping",
                        "Latest damping",
                        Panel.Column.SHARE,
                        mode -> damping.apply(mode).map(ModeDamping::ratio).orElse(null))
                .optionalFigure(
                        "dampingError",
                        "Its standard error",
                        Panel.Column.SHARE,
                        mode -> damping.apply(mode)
                                .map(ModeDamping::standardError)
                                .orElse(null))
                .optionalFigure(
                        "scruton",
                        "Scruton number",
                        null,
                        mode -> damping.apply(mode)
                                .map(each -> ModeShape.scruton(
                                        spec.stay().massKgPerM(),
                                        each.ratio(),
                                        ScreenRules.diameterM(evaluation.asset())))
                                .orElse(null))
                .upright();
    }

    private Panel.Table bands() {
        List<VibrationDay.Band> all =
                days.stream().flatMap(day -> day.bands().stream()).toList();
        PanelTable<Integer> table = new PanelTable<>(
                        "bands",
                        all.stream()
                                .map(VibrationDay.Band::angle)
                                .distinct()
                                .sorted()
                                .toList())
                .text("angle", "Angle at the anchorage", angle -> range(VibrationDay.ANGLES, angle, 1000) + " mrad")
                .count(
                        "cycles",
                        "Cycles",
                        angle -> Math.round(all.stream()
                                .filter(band -> band.angle() == angle)
                                .mapToDouble(VibrationDay.Band::cycles)
                                .sum()));
        all.stream()
                .map(VibrationDay.Band::wind)
                .distinct()
                .sorted()
                .forEach(wind -> table.figure(
                        wind < 0 ? "hoursWithoutWind" : "hoursInWind" + Words.number(VibrationDay.WINDS.get(wind)),
                        wind < 0 ? "Hours, wind not known" : "Hours at " + range(VibrationDay.WINDS, wind, 1) + " m/s",
                        null,
                        angle -> all.stream()
                                        .filter(band -> band.angle() == angle && band.wind() == wind)
                                        .mapToDouble(VibrationDay.Band::seconds)
                                        .sum()
                                / 3600));
        return table.upright();
    }

    private static String range(List<Double> starts, int band, double scale) {
        return band + 1 == starts.size()
                ? "over " + Words.number(scale * starts.get(band))
                : Words.number(scale * starts.get(band)) + " to " + Words.number(scale * starts.get(band + 1));
    }

    private List<String> cautions(List<DampingTrend> trends) {
        List<String> cautions = new ArrayList<>();
        if (evaluation.state().monitor(VibrationLog.class).isBehind()) {
            cautions.add("Some of the record is still being screened.");
        }
        if (screen().sensorAtM() == null) {
            cautions.add(
                    "Amplitudes are not known. Give the accelerometer's distance from the anchorage as vibration-screen.sensor-at.");
        } else if (screen().amplitudeLimitM() == null && screen().angleLimitRad() == null) {
            cautions.add(
                    "No limit on amplitude or angle is set, so these figures raise no alert. Give the owner's under vibration-screen.");
        }
        double unnumbered =
                days.stream().mapToDouble(VibrationDay::unnumberedSeconds).sum();
        if (unnumbered > 0) {
            cautions.add(
                    "For " + Words.duration(unnumbered)
                            + ", what moved the sensor most was no mode that it can measure: the deck's, one with a node near the sensor, or one that could not be numbered for want of a force. That is in no figure here.");
        }
        if (trends.isEmpty()) {
            cautions.add("Damping: not enough to say. It takes six hours of a clear, quiet mode in one day.");
        }
        return cautions;
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>(List.of("This is a screen, over "
                + Words.duration(
                        days.stream().mapToDouble(VibrationDay::seconds).sum())
                + " in whole days. Each mode is taken as a sine, and amplitudes are from rest to peak."));
        if (screen().sensorAtM() != null) {
            notes.add(
                    screen().stressPerRad() == null
                            ? "Bending is that of a clamped wire with no guide, which guides and dampers lower greatly. It is in no Miner sum: give vibration-screen.stress-per-mrad to count it."
                            : "Bending is by the owner's stress for each angle, and its damage is in the life budget.");
            if (screen().secondAxis() == null) {
                notes.add("Only one axis is measured, so motion across it is not seen.");
            }
        }
        notes.add("Wind and a drifting frequency bias the damping. The Scruton number is PTI's, on a diameter of "
                + Words.millimetres(ScreenRules.diameterM(evaluation.asset()))
                + (screen().leastScruton() == null ? "; no least value is set." : "."));
        return notes;
    }
}
