package org.ropetwin.core.vibration;

import java.util.List;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;

/** A stay's force from its natural frequencies. */
public final class VibrationMechanism implements Mechanism {
    @Override
    public String name() {
        return "vibration";
    }

    @Override
    public List<AssetSection<?>> sections() {
        return List.of(VibrationSection.KEY);
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new VibrationFigures(evaluation);
    }
}
