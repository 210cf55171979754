package org.ropetwin.core.socket;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;
import org.ropetwin.core.view.SocketCheck;
import org.ropetwin.core.view.TwinView;

/** One socket's stresses under the latest and the highest tension, and its slip. */
public final class SocketPanel {
    private record LoadCase(String name, SocketCheck check) {}

    private SocketPanel() {}

    public static Panel of(TwinView.SocketView socket) {
        List<LoadCase> cases = Stream.concat(
                        Stream.ofNullable(socket.check()).map(check -> new LoadCase("Latest", check)),
                        Stream.ofNullable(socket.peakCheck()).map(check -> new LoadCase("At the peak", check)))
                .toList();
        List<Panel.Table> tables = new ArrayList<>();
        if (!cases.isEmpty()) {
            tables.add(stresses(socket.end(), cases));
        }
        if (socket.slipM() != null) {
            tables.add(new PanelTable<>("slip-" + socket.end(), List.of(socket))
                    .figure("slipM", "Slip", "m", TwinView.SocketView::slipM)
                    .figure("slipGrowthM", "Recent growth of the slip", "m", TwinView.SocketView::slipGrowthM)
                    .sideways());
        }
        return new Panel(
                "socket",
                "Socket " + socket.end().toUpperCase(Locale.ROOT)
                        + (socket.end().equals("a") ? ", at the start" : ", at the end"),
                tables,
                List.of(),
                cases.stream()
                        .flatMap(each -> each.check().notes().stream())
                        .distinct()
                        .toList(),
                cases.isEmpty() ? List.of("No load has been measured.") : List.of());
    }

    private static Panel.Table stresses(String end, List<LoadCase> cases) {
        return new PanelTable<>("stresses-" + end, cases)
                .text("load", "Load", LoadCase::name)
                .figure("tensionN", "Tension", "N", each -> each.check().tensionN())
                .figure(
                        "utilisation",
                        "Utilisation",
                        Panel.Column.SHARE,
                        each -> each.check().utilisation())
                .figure(
                        "conePressurePa",
                        "Cone pressure",
                        "Pa",
                        each -> each.check().conePressurePa())
                .figure(
                        "hoopStressPa",
                        "Hoop stress",
                        "Pa",
                        each -> each.check().hoopStressPa())
                .figure(
                        "axialStressPa",
                        "Axial stress",
                        "Pa",
                        each -> each.check().axialStressPa())
                .figure(
                        "equivalentStressPa",
                        "Equivalent stress",
                        "Pa",
                        each -> each.check().equivalentStressPa())
                .figure(
                        "allowableStressPa",
                        "Allowable stress",
                        "Pa",
                        each -> each.check().allowableStressPa())
                .optionalFigure(
                        "creepLimitPa",
                        "Creep limit",
                        "Pa",
                        each -> each.check().creepLimitPa())
                .figure("rigidity", "Rigidity", null, each -> each.check().rigidity())
                .optionalFigure(
                        "requiredRigidity",
                        "Required rigidity",
                        null,
                        each -> each.check().requiredRigidity())
                .optionalFigure(
                        "bondLengthM", "Bond length", "m", each -> each.check().bondLengthM())
                .sideways();
    }
}
