package org.ropetwin.core.reliability;

import java.util.List;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.ReliabilitySection;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;

/** The probability of a failure by tension fatigue, given survival and inspections. */
public final class ReliabilityMechanism implements Mechanism {
    @Override
    public String name() {
        return "reliability";
    }

    @Override
    public List<AssetSection<?>> sections() {
        return List.of(ReliabilitySection.KEY);
    }

    @Override
    public List<Rule> rules() {
        return List.of(ReliabilityRule.values());
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new ReliabilityFigures(evaluation);
    }
}
