package org.ropetwin.core.budget;

import java.util.List;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.LifeSection;
import org.ropetwin.core.budget.neighbour.NeighbourFeed;
import org.ropetwin.core.budget.neighbour.NeighbourRecords;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;

/** Adds to the measured damage what came before it and between it, and judges the whole. */
public final class BudgetMechanism implements Mechanism {
    @Override
    public String name() {
        return "budget";
    }

    @Override
    public List<AssetSection<?>> sections() {
        return List.of(LifeSection.KEY);
    }

    @Override
    public List<Rule> rules() {
        return List.of(FatigueRule.values());
    }

    @Override
    public List<Monitor> monitors(TwinState twin) {
        return List.of(new NeighbourRecords(twin), new NeighbourFeed(twin));
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new BudgetFigures(evaluation);
    }
}
