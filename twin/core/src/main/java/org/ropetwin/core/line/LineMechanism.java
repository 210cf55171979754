package org.ropetwin.core.line;

import java.util.List;
import java.util.Optional;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;

/** A line that parts, told from a sensor that dies by what its neighbours do. */
public final class LineMechanism implements Mechanism {
    @Override
    public String name() {
        return "line";
    }

    @Override
    public List<Rule> rules() {
        return List.of(LineRule.values());
    }

    @Override
    public Optional<Monitor> monitor(TwinState twin) {
        return Optional.of(new LineMonitor(twin));
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new DropRules(evaluation);
    }
}
