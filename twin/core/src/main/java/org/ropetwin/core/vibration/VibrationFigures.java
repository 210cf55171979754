package org.ropetwin.core.vibration;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Steps;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.Working;
import org.ropetwin.mechanics.vibration.Stay;
import org.ropetwin.mechanics.vibration.StayForce;

/** A stay's force from its accelerometer. {@code survey} is of the last whole window, and null until there is one. */
public record VibrationFigures(
        Evaluation evaluation, @Nullable Survey survey) implements Figures {
    VibrationFigures(Evaluation evaluation) {
        this(evaluation, survey(evaluation));
    }

    private static @Nullable Survey survey(Evaluation evaluation) {
        TwinState state = evaluation.state();
        Scope scope = evaluation.scope();
        VibrationSpec spec = state.asset().section(VibrationSection.KEY).orElse(null);
        List<Channel> sensors = state.asset().channels(Channel.Measures.ACCELERATION);
        Tally all = spec == null
                ? null
                : evaluation.firstWithValues(sensors.subList(0, Math.min(1, sensors.size())), scope.untilEnd());
        if (spec == null || all == null) {
            return null;
        }
        Signal signal = state.signals.get(sensors.get(0).name());
        long length = Times.ofSeconds(spec.windowSeconds());
        if (all.last() + signal.interval() - all.first() < length) {
            return null;
        }
        // A live twin looks again each quarter of a window.
        return state.remember(
                "vibration",
                List.of(scope.period().to(), all.last() / (length / 4), signal.versionUntil(Times.DAWN)),
                () -> Survey.of(spec, signal.history(), new Period(all.last() + 1 - length, all.last() + 1)));
    }

    public TwinView.@Nullable Vibration view() {
        return survey == null
                ? null
                : new TwinView.Vibration(
                        Times.text(survey.window().from()),
                        Times.text(survey.window().to()),
                        survey.estimate());
    }

    public @Nullable Double tensionN() {
        return survey == null ? null : survey.estimate().tensionN();
    }

    private List<VibrationDay> days(Period period) {
        List<VibrationDay> all = evaluation.state().monitor(VibrationLog.class).days(evaluation.scope());
        return period.equals(Period.ALL)
                ? all
                : all.stream()
                        .filter(day -> period.overlaps(new Period(day.start(), day.last())))
                        .toList();
    }

    @Override
    public void assess(Assessments out) {
        evaluation
                .asset()
                .section(VibrationSection.KEY)
                .ifPresent(spec -> new ScreenRules(
                                evaluation, spec, days(evaluation.scope().untilEnd()))
                        .judge(out));
    }

    @Override
    public long holdsFor() {
        return evaluation.state().monitor(VibrationLog.class).isWaiting() ? Times.SECOND / 10 : Times.END;
    }

    @Override
    public Set<String> needs() {
        return evaluation.asset().channels(Channel.Measures.ACCELERATION).stream()
                .limit(
                        evaluation.asset().loadChannel().isEmpty()
                                        || ScreenSection.of(evaluation.asset()).sensorAtM() != null
                                ? 1
                                : 0)
                .map(Channel::name)
                .collect(Collectors.toSet());
    }

    @Override
    public List<Panel> panels() {
        List<VibrationDay> days = days(evaluation.scope().period());
        return Stream.concat(
                        Stream.ofNullable(view()).map(VibrationPanel::of),
                        evaluation
                                .asset()
                                .section(VibrationSection.KEY)
                                .filter(spec -> !days.isEmpty())
                                .map(spec -> new ScreenPanel(evaluation, spec, days).panel())
                                .stream())
                .toList();
    }

    @Override
    public List<Working> workings() {
        Double forceN = tensionN();
        if (survey == null || forceN == null) {
            return List.of();
        }
        Stay stay =
                evaluation.asset().section(VibrationSection.KEY).orElseThrow().stay();
        // Sag does not stiffen an even mode.
        StayForce.Mode mode = survey.estimate().modes().stream()
                .min(Comparator.comparingInt((StayForce.Mode each) -> each.number() % 2)
                        .thenComparingInt(StayForce.Mode::number))
                .orElseThrow();
        Steps steps = new Steps();
        String formula = "4 × %s × (%s × %s / %s)^2"
                .formatted(
                        steps.given("Mass", stay.massKgPerM(), "kg/m"),
                        steps.given("Free length", stay.lengthM(), "m"),
                        steps.given("Measured frequency", mode.measuredHz(), "Hz"),
                        steps.given("Number of that mode", mode.number()));
        double stringN = 4 * stay.massKgPerM() * Math.pow(stay.lengthM() * mode.measuredHz() / mode.number(), 2);
        String string = steps.derived("Force in a taut string", formula, stringN, "newtons");
        steps.derived(
                "Force",
                string + " × "
                        + steps.given(
                                "Correction for bending stiffness, sag and the ends, fitted to all modes",
                                forceN / stringN),
                forceN,
                "newtons");
        return List.of(steps.done("vibration", null, "Force from vibration"));
    }
}
