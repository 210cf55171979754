package org.ropetwin.core.sensor;

import java.util.List;
import java.util.Optional;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;

/** Faults of sensors, loggers and their clocks. */
public final class SensorMechanism implements Mechanism {
    @Override
    public String name() {
        return "sensor";
    }

    @Override
    public List<Rule> rules() {
        return List.of(SensorRule.values());
    }

    @Override
    public Optional<Monitor> monitor(TwinState twin) {
        return Optional.of(new LoggerClocks(twin));
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new SensorFigures(evaluation);
    }
}
