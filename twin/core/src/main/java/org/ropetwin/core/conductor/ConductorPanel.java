package org.ropetwin.core.conductor;

import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.core.view.ConductorState;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;

/** A conductor's stresses at its latest tension and temperature. */
public final class ConductorPanel {
    private ConductorPanel() {}

    public static Panel of(ConductorState state) {
        Panel.Table figures = new PanelTable<>("state", List.of(state))
                .figure("tensionN", "Tension", "N", ConductorState::tensionN)
                .figure("temperatureC", "Temperature", "degC", ConductorState::temperatureC)
                .figure("aluminiumStressPa", "Aluminium stress", "Pa", ConductorState::aluminiumStressPa)
                .figure("steelStressPa", "Steel stress", "Pa", ConductorState::steelStressPa)
                .figure("kneeTemperatureC", "Knee temperature", "degC", ConductorState::kneeTemperatureC)
                .flag("slack", "Slack", ConductorState::slack)
                .figure("liftM", "Lift", "m", ConductorState::liftM)
                .flag("birdcageRisk", "Birdcage risk", ConductorState::birdcageRisk)
                .sideways();
        List<String> notes = Stream.concat(Stream.of("Stresses are positive in tension."), state.notes().stream())
                .toList();
        return new Panel("conductor", "Conductor", List.of(figures), List.of(), notes);
    }
}
