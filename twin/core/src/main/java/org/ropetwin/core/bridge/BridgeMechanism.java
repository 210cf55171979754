package org.ropetwin.core.bridge;

import java.util.List;
import java.util.Optional;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;

/** What a structure's twin makes of its stays' forces. */
public final class BridgeMechanism implements Mechanism {
    @Override
    public String name() {
        return "bridge";
    }

    @Override
    public List<Rule> rules() {
        return List.of(BridgeRule.DECK_SHIFT);
    }

    @Override
    public Optional<Monitor> monitor(TwinState twin) {
        return Optional.of(new BaselineKeeper(twin));
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new BridgeFigures(evaluation);
    }
}
