package org.ropetwin.core.socket;

import java.util.List;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;

/** The stress in a rope's sockets, and the slip of their cones. */
public final class SocketMechanism implements Mechanism {
    @Override
    public String name() {
        return "socket";
    }

    @Override
    public List<AssetSection<?>> sections() {
        return List.of(SocketSection.KEY);
    }

    @Override
    public List<Rule> rules() {
        return List.of(SocketRule.values());
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new SocketFigures(evaluation);
    }
}
