package org.ropetwin.core.vibration;

import java.util.List;
import java.util.Optional;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;

/** A stay's force from its natural frequencies, and a screen of its vibration. */
public final class VibrationMechanism implements Mechanism {
    @Override
    public String name() {
        return "vibration";
    }

    @Override
    public List<AssetSection<?>> sections() {
        return List.of(PipeSection.KEY, VibrationSection.KEY, ScreenSection.KEY);
    }

    @Override
    public List<Rule> rules() {
        return List.of(VibrationRule.values());
    }

    @Override
    public Optional<Monitor> monitor(TwinState twin) {
        return Optional.of(new VibrationLog(twin));
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new VibrationFigures(evaluation);
    }
}
