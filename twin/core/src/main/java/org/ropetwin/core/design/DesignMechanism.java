package org.ropetwin.core.design;

import java.util.List;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;

/** Compares the measured damage with the design's, year by year. */
public final class DesignMechanism implements Mechanism {
    private static final Figures NONE = out -> {};

    @Override
    public String name() {
        return "design";
    }

    @Override
    public List<AssetSection<?>> sections() {
        return List.of(DesignSection.KEY);
    }

    @Override
    public List<Rule> rules() {
        return List.of(DesignRule.values());
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return evaluation.state().plan().service().isEmpty() ? NONE : new DesignFigures(evaluation);
    }
}
