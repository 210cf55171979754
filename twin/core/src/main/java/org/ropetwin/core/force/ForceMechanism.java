package org.ropetwin.core.force;

import java.util.List;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;

/** A stay's force, measured or surveyed, against what it is expected to carry. */
public final class ForceMechanism implements Mechanism {
    @Override
    public String name() {
        return "force";
    }

    @Override
    public List<AssetSection<?>> sections() {
        return List.of(BaselineSection.KEY);
    }

    @Override
    public List<Rule> rules() {
        return List.of(ForceRule.values());
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new ForceFigures(evaluation);
    }
}
