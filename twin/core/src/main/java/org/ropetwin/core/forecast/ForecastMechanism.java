package org.ropetwin.core.forecast;

import java.util.List;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.fatigue.rate.SeasonsSection;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;

/** Where fatigue and broken wires meet: the rate of breaks, and the end of life. */
public final class ForecastMechanism implements Mechanism {
    @Override
    public String name() {
        return "forecast";
    }

    @Override
    public List<AssetSection<?>> sections() {
        return List.of(SeasonsSection.KEY);
    }

    @Override
    public List<Rule> rules() {
        return List.of(ForecastRule.values());
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new ForecastFigures(evaluation);
    }
}
