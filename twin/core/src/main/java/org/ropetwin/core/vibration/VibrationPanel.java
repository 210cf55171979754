package org.ropetwin.core.vibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.vibration.StayForce;

/** A stay's force from its vibration, with the spectrum and the modes that it rests on; or why there is none. */
public final class VibrationPanel {
    private VibrationPanel() {}

    public static Panel of(TwinView.Vibration survey) {
        StayForce force = survey.estimate();
        List<Panel.Table> tables = new ArrayList<>();
        tables.add(new PanelTable<>("estimate", List.of(force))
                .figure("tensionN", "Force", "N", StayForce::tensionN)
                .optionalFigure("lowN", "Lower end of the margin, with what was assumed", "N", StayForce::lowN)
                .optionalFigure("highN", "Upper end of the margin", "N", StayForce::highN)
                .optionalFigure(
                        "standardErrorN", "Standard error, from the frequencies alone", "N", StayForce::standardErrorN)
                .optionalFigure("bendingStiffnessNm2", "Bending stiffness", "N·m²", StayForce::bendingStiffnessNm2)
                .time("from", "Measured from", each -> survey.from())
                .time("to", "Measured to", each -> survey.to())
                .sideways());
        if (!force.modes().isEmpty()) {
            tables.add(new PanelTable<>("modes", force.modes())
                    .count("number", "Mode used", StayForce.Mode::number)
                    .figure("measuredHz", "Measured", "Hz", StayForce.Mode::measuredHz)
                    .figure("modelHz", "Model", "Hz", StayForce.Mode::modelHz)
                    .upright());
        }
        return new Panel(
                "vibration",
                "Force from vibration",
                tables,
                force.spectrum().frequencyHz().length == 0 ? List.of() : List.of(spectrum(force)),
                force.notes(),
                Stream.ofNullable(force.declined()).toList());
    }

    private static Panel.Drawing spectrum(StayForce force) {
        return new Panel.Drawing(
                "Spectrum of the acceleration, with the modes that were used",
                new Panel.Column("frequencyHz", "Frequency", "Hz"),
                new Panel.Column("density", "Density", "(m/s²)²/Hz"),
                List.of(new Panel.Line(
                        "Density",
                        Arrays.stream(force.spectrum().frequencyHz()).boxed().toList(),
                        Arrays.stream(force.spectrum().density()).boxed().toList())),
                true,
                force.modes().stream()
                        .map(mode -> new Panel.Mark(mode.measuredHz(), String.valueOf(mode.number())))
                        .toList());
    }
}
