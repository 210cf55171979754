package org.ropetwin.mechanics.validation;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ropetwin.mechanics.conductor.Addendum;
import org.ropetwin.mechanics.conductor.SlackLayers;
import org.ropetwin.mechanics.conductor.Stranding;

/** The figures of Rawlins, whose examples use a spring factor of 2.2 and a modulus of 1e7 psi. */
final class ConductorChecks {
    private static final double LAY = Math.toRadians(15);

    private ConductorChecks() {}

    static List<Check> all() {
        List<Check> checks = new ArrayList<>();
        String[] factors = {"2.237", "2.199", "2.137"};
        for (int i = 0; i < factors.length; i++) {
            int degrees = 5 * (i + 1);
            checks.add(figure("Spring factor at " + degrees + "°", factors[i])
                    .byArithmetic(SlackLayers.springFactor(Math.toRadians(degrees))));
        }
        checks.add(figure("Spring modulus, 6 wires (psi)", "611111").byArithmetic(springOnly(6)));
        checks.add(figure("Free-layer modulus, 6 wires at 15° (psi)", "572304").byArithmetic(freeLayer(6)));
        String[] reductions = {"6.35", "4.74", "3.00", "2.92", "2.38"};
        for (int wires = 6; wires <= 10; wires++) {
            double reduction = 100 * (1 - freeLayer(wires) / springOnly(wires));
            Published figure = figure("Reduction by wire compliance, " + wires + " wires (%)", reductions[wires - 6]);
            checks.add(
                    wires == 8
                            ? figure.misprintOf(reduction, "The printed value is out of line with its neighbours.")
                            : figure.byArithmetic(reduction));
        }
        checks.add(figure("Addendum factor, 6 wires at 15°", Double.toString(Addendum.PRINTED.factor(6, LAY)))
                .misprintOf(
                        Addendum.DERIVED.factor(6, LAY),
                        "Published is Eq A15 as printed, whose torsion term has the wrong sign."));
        Stranding drake = Stranding.drake(13, 11);
        checks.add(figure(
                        "Interference modulus, Drake at lay ratios 13 and 11 (MPa)",
                        Double.toString(byMatrix(drake) / 1e6))
                .byArithmetic(SlackLayers.of(drake, Addendum.NONE).interferenceModulusPa() / 1e6)
                .noting("The paper prints no value. Published is its matrix form, Eq 10 to 17, solved here."));
        return checks;
    }

    private static double springOnly(int wires) {
        return 2.2e7 / (wires * wires);
    }

    private static double freeLayer(int wires) {
        return SlackLayers.freeLayerModulus(1e7, wires, LAY, 2.2);
    }

    /** Written out from the paper, apart from the closed form, with all layers in contact. */
    private static double byMatrix(Stranding stranding) {
        int count = stranding.layers().size();
        DMatrixRMaj c = new DMatrixRMaj(count + 1, count + 1);
        DMatrixRMaj b = new DMatrixRMaj(count + 1, 1);
        DMatrixRMaj f = new DMatrixRMaj(count + 1, 1);
        for (int i = 0; i < count; i++) {
            Stranding.Layer layer = stranding.layers().get(i);
            double angle = stranding.layAngleRad(i);
            double nd = layer.wires() * layer.wireDiameterM();
            double wireStiffness = stranding.wireModulusPa() * layer.areaM2() / layer.wires();
            c.set(i, i, 1);
            c.set(i, count, -1);
            c.set(
                    count,
                    i,
                    wireStiffness / (nd * layer.wireDiameterM()) * Math.pow(Math.sin(angle), 3) * Math.tan(angle));
            b.set(i, nd / (6 * Math.pow(Math.tan(angle), 2)));
            f.set(i, layer.wires() * 6 * wireStiffness * Math.pow(Math.sin(angle), 2) / nd * Math.cos(angle));
        }
        DMatrixRMaj deflections = new DMatrixRMaj(count + 1, 1);
        if (!CommonOps_DDRM.solve(c, b, deflections)) {
            throw new IllegalStateException("Rawlins's matrix is singular");
        }
        return CommonOps_DDRM.dot(f, deflections) / stranding.aluminiumAreaM2();
    }

    private static Published figure(String quantity, String printed) {
        return Published.figure("conductor", quantity, printed);
    }
}
