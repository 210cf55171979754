package org.ropetwin.core.conductor;

import java.util.List;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;

/** Slack in the aluminium of an overhead conductor, and the risk of a birdcage. */
public final class ConductorMechanism implements Mechanism {
    @Override
    public String name() {
        return "conductor";
    }

    @Override
    public List<Rule> rules() {
        return List.of(ConductorRule.values());
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new ConductorFigures(evaluation);
    }
}
