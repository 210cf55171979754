package org.ropetwin.core.view;

import java.util.List;

/** A conductor at one tension and temperature. Tension is positive. */
public record ConductorState(
        double tensionN,
        double temperatureC,
        double aluminiumStressPa,
        double steelStressPa,
        double kneeTemperatureC,
        boolean slack,
        double liftM,
        boolean birdcageRisk,
        List<String> notes) {}
