package org.ropetwin.core.chain;

import java.util.List;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.corrosion.ChainSection;
import org.ropetwin.core.fold.Fold;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;

/** Sets what inspections found of a chain beside what its design assumed. */
public final class ChainMechanism implements Mechanism {
    @Override
    public String name() {
        return "chain";
    }

    @Override
    public List<AssetSection<?>> sections() {
        return List.of(ChainSection.KEY);
    }

    @Override
    public List<Rule> rules() {
        return List.of(ChainRule.values());
    }

    @Override
    public List<Fold<?>> folds(Plan plan, Channel channel) {
        return MeanLoadFold.isNeeded(plan, channel) ? List.of(new MeanLoadFold(plan, channel)) : List.of();
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new ChainFigures(evaluation);
    }
}
