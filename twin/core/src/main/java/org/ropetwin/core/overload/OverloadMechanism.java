package org.ropetwin.core.overload;

import java.util.List;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;

/** Every load channel against the strength that the rope had at the time. */
public final class OverloadMechanism implements Mechanism {
    @Override
    public String name() {
        return "overload";
    }

    @Override
    public List<Rule> rules() {
        return List.of(OverloadRule.values());
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new OverloadFigures(evaluation);
    }
}
