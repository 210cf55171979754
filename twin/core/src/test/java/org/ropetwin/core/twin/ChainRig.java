package org.ropetwin.core.twin;

import java.util.List;
import org.ropetwin.core.Times;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.view.ExtensionVerdict;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.Value;

/** A simulated chain of 120 mm, installed twelve years before the rig's clock starts, and ways to read its panels. */
final class ChainRig {
    static final long INSTALLED = Rig.START - 12 * Times.YEAR;
    static final String ASSET = """
            id: chain
            kind: mooring-line
            installed: %s
            length: 100 m
            rope: {construction: studless-chain, diameter: 120 mm, breaking-load: 13000 kN}
            fatigue: {curve: dnv-os-e301-studless, corrosion-allowance: 8 mm}
            channels: {T: {measures: tension, unit: kN, resolves-cycles: true}}
            """.formatted(Times.text(INSTALLED));

    private ChainRig() {}

    static long year(double inService) {
        return INSTALLED + Math.round(inService * Times.YEAR);
    }

    static Rig found(Rig rig, double year, String... findings) {
        return rig.say("{type: inspection, method: diameter, time: '" + Times.text(year(year)) + "', findings: [{"
                + String.join("}, {", findings) + "}]}");
    }

    static Evaluation evaluation(Rig rig) {
        return Evaluation.at(rig.factory.open(rig.store).state(), Scope.present(rig.now, true));
    }

    static LifeBudget budget(Rig rig) {
        return LifeBudget.of(evaluation(rig).ropes().get(0)).orElseThrow();
    }

    /** A column of the table whose name starts so. */
    static List<Value> column(TwinView twin, String table, String column) {
        Panel.Table found = twin.panels().stream()
                .flatMap(panel -> panel.tables().stream())
                .filter(each -> each.name().startsWith(table))
                .findFirst()
                .orElseThrow();
        int index = found.columns().stream().map(Panel.Column::name).toList().indexOf(column);
        return found.rows().stream().map(row -> row.get(index)).toList();
    }

    static double figure(TwinView twin, String table, String column, int row) {
        return column(twin, table, column).get(row).number();
    }

    static ExtensionVerdict.Criterion criterion(Rig rig, String name, String whatIf) {
        return rig.whatIf(whatIf).extension().criteria().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
