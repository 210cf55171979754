package org.ropetwin.core.twin;

import java.util.Objects;
import java.util.Optional;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.asset.BaselineForce;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.ConductorSpec;
import org.ropetwin.core.asset.VibrationSpec;
import org.ropetwin.core.check.BaselineCheck;
import org.ropetwin.core.check.ConductorCheck;
import org.ropetwin.core.check.MeanForceCheck;
import org.ropetwin.core.check.MinuteMeans;
import org.ropetwin.core.check.SurveyedForceCheck;
import org.ropetwin.core.review.Check;
import org.ropetwin.core.track.Track;
import org.ropetwin.core.view.ConductorState;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.TwinView;

/** The rules on a conductor's aluminium and on a stay's force. */
record FittingRules(Rules rules) {

    void judge() {
        Figures figures = rules.figures();
        ConductorSpec conductor = figures.asset().conductor();
        if (conductor != null) {
            conductor(figures, conductor);
        }
        BaselineForce baseline = figures.asset().baseline();
        if (baseline != null) {
            force(figures, baseline);
        }
    }

    private void conductor(Figures figures, ConductorSpec spec) {
        ConductorState now = figures.fittings().conductor();
        for (ConductorCheck.Rule rule : ConductorCheck.Rule.values()) {
            rules.add(
                    new Condition.Key(Fields.word(rule), "conductor"),
                    Manner.EPISODIC,
                    now != null && rule.holds(now) ? rule.severity : null,
                    () -> rule.describe(Objects.requireNonNull(now)),
                    rules.review(
                            () -> new ConductorCheck(
                                    rule,
                                    spec,
                                    figures.state().lineTrack().orElseThrow(),
                                    Fittings.thermometer(figures.state()).orElseThrow(),
                                    figures.asset().limits()),
                            figures.isRetired()));
        }
    }

    private void force(Figures figures, BaselineForce baseline) {
        State state = figures.state();
        Track thermometer =
                baseline.needsTemperature() ? Fittings.thermometer(state).orElse(null) : null;
        Optional<Check> check = state.remember(
                "force check",
                Optional.ofNullable(thermometer),
                () -> check(
                        state,
                        new BaselineCheck.Setting(
                                baseline, state.asset().limits(), state.plan().retensioning(), thermometer)));
        if (check.isEmpty()) {
            return;
        }
        TwinView.Baseline now = figures.fittings().baseline();
        long last =
                figures.channel(check.get().tracks().get(0).channel()).tally().last();
        boolean planned = state.plan().retensioning().stream()
                .anyMatch(new Period(last - BaselineCheck.MEAN_OVER, last + 1)::overlaps);
        rules.add(
                new Condition.Key("force-deviation", "force"),
                Manner.EPISODIC,
                now != null && !planned && baseline.usage(now.measuredN(), now.expectedN()) > 1
                        ? Severity.WARNING
                        : null,
                () -> BaselineCheck.describe(
                        baseline, "is", Objects.requireNonNull(now).measuredN(), now.expectedN(), now.temperatureC()),
                rules.review(check::get, figures.isRetired()));
    }

    private static Optional<Check> check(State state, BaselineCheck.Setting setting) {
        Track load = state.lineTrack().orElse(null);
        if (load != null) {
            return Optional.of(new MeanForceCheck(new MinuteMeans(load), setting));
        }
        VibrationSpec vibration = state.asset().vibration();
        return vibration == null
                ? Optional.empty()
                : state.asset().channels(Channel.Measures.ACCELERATION).stream()
                        .findFirst()
                        .map(sensor -> new SurveyedForceCheck(state.tracks.get(sensor.name()), vibration, setting));
    }
}
