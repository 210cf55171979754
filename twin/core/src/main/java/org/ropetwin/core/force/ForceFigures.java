package org.ropetwin.core.force;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Cause;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.event.MeanTensions;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.review.LimitCheck;
import org.ropetwin.core.signal.HeldValues;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.vibration.Survey;
import org.ropetwin.core.vibration.VibrationFigures;
import org.ropetwin.core.vibration.VibrationSection;
import org.ropetwin.core.vibration.VibrationSpec;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Steps;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.Working;
import org.ropetwin.mechanics.vibration.StayForce;

/** A stay's force against its baseline. {@code compared} is null without a baseline, a force or a temperature that it needs. */
public record ForceFigures(Evaluation evaluation, TwinView.@Nullable Baseline compared) implements Figures {
    ForceFigures(Evaluation evaluation) {
        this(evaluation, compare(evaluation));
    }

    private static TwinView.@Nullable Baseline compare(Evaluation evaluation) {
        TwinState state = evaluation.state();
        JudgedRope rope = evaluation.ropes().get(0);
        Survey survey = evaluation.figures(VibrationFigures.class).survey();
        BaselineForce baseline = state.asset().section(BaselineSection.KEY).orElse(null);
        Tally load = rope.loadSoFar();
        boolean measured = load != null && load.extremes().any();
        Double surveyed = survey == null ? null : survey.estimate().tensionN();
        if (baseline == null || (!measured && surveyed == null)) {
            return null;
        }
        long last = load != null && measured
                ? load.lastTime(Tally.Kind.COUNTED)
                : Objects.requireNonNull(survey).window().to();
        List<Channel> thermometers = state.asset().channels(Channel.Measures.TEMPERATURE);
        Object inputs = List.of(
                last / MeanTensions.SLOT,
                thermometers.stream()
                        .map(channel -> state.signals.get(channel.name()).last())
                        .toList(),
                state.signals.all().stream()
                        .map(signal -> signal.versionUntil(Times.DAWN))
                        .toList(),
                rope.life().period());
        return state.remember("baseline", inputs, () -> {
                    Period lately = rope.life().period().within(new Period(last - BaselineCheck.MEAN_OVER, last + 1));
                    double forceN = measured
                            ? state.signals
                                    .get(Objects.requireNonNull(
                                            rope.life().segment().channel()))
                                    .history()
                                    .tally(lately)
                                    .mean()
                            : Objects.requireNonNull(surveyed);
                    Tally temperature = evaluation.firstWithValues(
                            thermometers, new Period(last - HeldValues.TEMPERATURE_HOLDS, last + 1));
                    if (baseline.needsTemperature() && temperature == null) {
                        return Optional.<TwinView.Baseline>empty();
                    }
                    double expectedN =
                            temperature == null ? baseline.forceN() : baseline.expectedN(temperature.latest());
                    return Optional.of(new TwinView.Baseline(
                            forceN,
                            expectedN,
                            temperature == null ? null : temperature.latest(),
                            forceN / expectedN - 1,
                            baseline.tolerance()));
                })
                .orElse(null);
    }

    @Override
    public void assess(Assessments out) {
        evaluation.asset().section(BaselineSection.KEY).ifPresent(baseline -> assess(out, baseline));
        new LiftOffs(evaluation).judge(out);
    }

    private void assess(Assessments out, BaselineForce baseline) {
        TwinState state = evaluation.state();
        Signal thermometer = baseline.needsTemperature() ? state.thermometer().orElse(null) : null;
        Optional<LimitCheck> check = state.remember(
                "force check",
                Optional.ofNullable(thermometer),
                () -> check(
                        state,
                        new BaselineCheck.Setting(
                                baseline, state.asset().limits(), state.plan().retensioning(), thermometer)));
        if (check.isEmpty()) {
            return;
        }
        TwinView.Baseline now = compared;
        long last = check.get()
                .signals()
                .get(0)
                .history()
                .running(evaluation.scope().period())
                .last();
        boolean planned = state.plan().retensioning().stream()
                .anyMatch(new Period(last - BaselineCheck.MEAN_OVER, last + 1)::overlaps);
        out.add(
                ForceRule.FORCE_DEVIATION,
                "force",
                now != null && !planned && baseline.usage(now.measuredN(), now.expectedN()) > 1
                        ? Severity.WARNING
                        : null,
                () -> BaselineCheck.describe(
                        baseline, "is", Objects.requireNonNull(now).measuredN(), now.expectedN(), now.temperatureC()),
                out.review(check::get, evaluation.isRetired()));
    }

    private static Optional<LimitCheck> check(TwinState state, BaselineCheck.Setting setting) {
        Signal load = state.lineSignal().orElse(null);
        if (load != null) {
            return Optional.of(new MeanForceCheck(new MinuteMeans(load), setting));
        }
        VibrationSpec vibration = state.asset().section(VibrationSection.KEY).orElse(null);
        return vibration == null
                ? Optional.empty()
                : state.asset().channels(Channel.Measures.ACCELERATION).stream()
                        .findFirst()
                        .map(sensor -> new SurveyedForceCheck(state.signals.get(sensor.name()), vibration, setting));
    }

    @Override
    public Set<String> needs() {
        return evaluation
                .asset()
                .section(BaselineSection.KEY)
                .filter(BaselineForce::needsTemperature)
                .flatMap(baseline -> evaluation.state().thermometer())
                .map(thermometer -> Set.of(thermometer.channel()))
                .orElse(Set.of());
    }

    @Override
    public List<Unknown> unknowns() {
        return unknown().map(why -> new Unknown(Cause.MEASUREMENT, why)).stream()
                .toList();
    }

    private Optional<String> unknown() {
        Survey surveyed = evaluation.figures(VibrationFigures.class).survey();
        StayForce survey = surveyed == null ? null : surveyed.estimate();
        if (evaluation.asset().loadChannel().isEmpty() && (survey == null || survey.tensionN() == null)) {
            return Optional.of("The load is not measured");
        }
        if (evaluation.asset().section(BaselineSection.KEY).isPresent() && compared == null) {
            return Optional.of(
                    "The force is not compared with its baseline: that needs a force, and a temperature from the six"
                            + " hours before it if per-kelvin is set");
        }

        Double marginN = survey == null || evaluation.asset().loadChannel().isPresent() ? null : survey.uncertaintyN();
        return compared != null && marginN != null && marginN > compared.tolerance() * compared.expectedN()
                ? Optional.of("The force from vibration is known to " + Words.kilonewtons(marginN)
                        + ", which is more than the baseline's tolerance")
                : Optional.empty();
    }

    @Override
    public List<Panel> panels() {
        return Stream.concat(Stream.ofNullable(compared).map(ForcePanel::of), new LiftOffs(evaluation).panel().stream())
                .toList();
    }

    @Override
    public List<Working> workings() {
        if (compared == null) {
            return List.of();
        }
        BaselineForce baseline = evaluation.asset().section(BaselineSection.KEY).orElseThrow();
        Steps steps = new Steps();
        String expected = steps.given("Baseline force", baseline.forceN(), "N");
        if (baseline.needsTemperature() && compared.temperatureC() != null) {
            expected = steps.derived(
                    "Expected force",
                    "%s + %s × (%s − %s)"
                            .formatted(
                                    expected,
                                    steps.given("Change for each kelvin", baseline.newtonsPerKelvin(), "N"),
                                    steps.given("Temperature", compared.temperatureC(), "°C"),
                                    steps.given("That of the baseline", baseline.temperatureC(), "°C")),
                    compared.expectedN(),
                    "N");
        }
        steps.derived(
                "Deviation",
                steps.given("Measured mean force", compared.measuredN(), "N") + " / " + expected + " − 1",
                compared.deviation());
        return List.of(steps.done("force", null, "Force against the baseline"));
    }
}
