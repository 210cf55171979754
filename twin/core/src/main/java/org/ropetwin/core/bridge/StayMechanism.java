package org.ropetwin.core.bridge;

import java.util.List;
import java.util.Optional;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;

/** A stay's part in its bridge's learned baseline. */
public final class StayMechanism implements Mechanism {
    @Override
    public String name() {
        return "baseline";
    }

    @Override
    public List<Rule> rules() {
        return List.of(BridgeRule.FORCE_SHIFT);
    }

    @Override
    public List<Monitor> monitors(TwinState twin) {
        return List.of(new ForceFeed(twin), new StandingLog(twin));
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        StandingLog.Heard heard = evaluation.state().monitor(StandingLog.class).latest();
        return heard.standing() != null
                ? new StayFigures(evaluation, heard.standing(), heard.recorded())
                : new UnlearnedFigures(
                        evaluation.isRetired()
                                ? Optional.empty()
                                : ForceChange.of(evaluation.ropes().get(0)));
    }
}
