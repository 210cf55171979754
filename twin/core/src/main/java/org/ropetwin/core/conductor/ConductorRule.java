package org.ropetwin.core.conductor;

import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.view.ConductorState;
import org.ropetwin.core.view.Severity;

/** The alerts on a conductor's aluminium. */
enum ConductorRule implements Rule {
    ALUMINIUM_SLACK(Severity.WARNING, "The aluminium layers are slack"),
    BIRDCAGE_RISK(Severity.CRITICAL, "The aluminium may birdcage");

    final Severity severity;
    private final String what;

    ConductorRule(Severity severity, String what) {
        this.severity = severity;
        this.what = what;
    }

    @Override
    public Condition.Manner manner() {
        return Condition.Manner.EPISODIC;
    }

    boolean holds(ConductorState state) {
        return this == ALUMINIUM_SLACK ? state.slack() : state.birdcageRisk();
    }

    Condition.Detail describe(ConductorState state) {
        return Condition.Detail.of(what + " at " + Words.number(state.temperatureC()) + " °C; the knee is at "
                        + Words.number(state.kneeTemperatureC()) + " °C")
                .with("temperatureC", state.temperatureC())
                .with("kneeTemperatureC", state.kneeTemperatureC())
                .with("tensionN", state.tensionN())
                .with("aluminiumStressPa", state.aluminiumStressPa())
                .with("liftM", state.liftM());
    }
}
