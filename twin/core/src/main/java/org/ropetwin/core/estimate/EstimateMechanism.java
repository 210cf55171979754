package org.ropetwin.core.estimate;

import java.util.List;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.MooringSection;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;

/** Tension estimated from a floater's motion. */
public final class EstimateMechanism implements Mechanism {
    @Override
    public String name() {
        return "estimate";
    }

    @Override
    public List<AssetSection<?>> sections() {
        return List.of(MooringSection.KEY, EstimateSection.KEY);
    }

    @Override
    public List<Rule> rules() {
        return List.of(EstimateRule.values());
    }

    @Override
    public List<Monitor> monitors(TwinState twin) {
        return List.of(new GeometryLink(twin), new EstimateLink(twin), new MotionDays(twin));
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new EstimateFigures(evaluation);
    }
}
