package org.ropetwin.core.force;

import java.util.List;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;
import org.ropetwin.core.view.TwinView;

/** The measured force beside the one that the baseline expects at this temperature. */
public final class ForcePanel {
    private ForcePanel() {}

    public static Panel of(TwinView.Baseline baseline) {
        Panel.Table figures = new PanelTable<>("baseline", List.of(baseline))
                .figure("measuredN", "Measured", "N", TwinView.Baseline::measuredN)
                .figure("expectedN", "Expected", "N", TwinView.Baseline::expectedN)
                .optionalFigure("temperatureC", "At a temperature of", "degC", TwinView.Baseline::temperatureC)
                .figure("deviation", "Deviation", Panel.Column.SHARE, TwinView.Baseline::deviation)
                .figure("tolerance", "Allowed, either way", Panel.Column.SHARE, TwinView.Baseline::tolerance)
                .sideways();
        return new Panel("force", "Force against the baseline", List.of(figures), List.of(), List.of());
    }
}
