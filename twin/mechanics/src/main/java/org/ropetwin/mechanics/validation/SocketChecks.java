package org.ropetwin.mechanics.validation;

import static org.ropetwin.mechanics.socket.Bearing.KGF_PER_MM2;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ropetwin.mechanics.socket.Bearing;
import org.ropetwin.mechanics.socket.Cone;
import org.ropetwin.mechanics.socket.Socket;

/** The figures of Komura, Wada, Takano and Sakamoto, in their units. */
final class SocketChecks {
    private static final double TONNE_FORCE = 9806.65;
    private static final double CABLE_AREA = area(7, 421);
    private static final String FITTED = "Our model, with constants fitted to Table 4.";

    private final List<Check> checks = new ArrayList<>();

    private SocketChecks() {}

    static List<Check> all() {
        SocketChecks table = new SocketChecks();
        table.largeCables();
        table.smallCables();
        table.walls();
        table.slips();
        return table.checks;
    }

    private void largeCables() {
        for (double[] row : new double[][] {{160, 2592}, {167, 2706}, {173.5, 2811}}) {
            checks.add(check("Cable load at " + row[0] + " kgf/mm² (tf)", row[1], load(row[0], CABLE_AREA), 0.5));
        }
        double[][] cases = {
            {2610, 167, 1.01, 0.96}, {2598, 167, 1.00, 0.96}, {2771, 173.5, 1.07, 0.99}, {2743, 173.5, 1.06, 0.98}
        };
        for (int i = 0; i < cases.length; i++) {
            double[] row = cases[i];
            String name = "Case " + (i + 1);
            checks.add(check(name + ", load over specified", row[2], efficiency(row[0], 160, CABLE_AREA), 0.005));
            checks.add(check(name + ", efficiency", row[3], efficiency(row[0], row[1], CABLE_AREA), 0.005));
        }
    }

    private void smallCables() {
        // Wire diameter, wires, measured load, wire strength, printed efficiency.
        double[][] table3 = {
            {5.04, 91, 304.8, 167, 100}, {5.17, 127, 454.0, 168, 100}, {5, 169, 548.4, 166, 99.6},
            {5, 217, 695, 166, 98.3}, {5, 271, 892, 168, 99.8}, {7, 91, 580, 165, 100},
            {7, 109, 712.7, 171, 99.4}, {7, 109, 723.0, 173, 99.6}
        };
        for (double[] row : table3) {
            String name = String.format(
                    Locale.ROOT, "Efficiency of %.2f mm × %.0f at %.0f kgf/mm² (%%)", row[0], row[1], row[3]);
            Check check = check(name, row[4], 100 * efficiency(row[2], row[3], area(row[0], row[1])), 0.05);
            checks.add(row[4] == 100 ? check.erratum("Table 3 prints values above 100 as 100.") : check);
        }
        checks.add(check("Specified load of 5.00 mm × 169 (tf)", 520, load(160, area(5, 169)), 0.5)
                .erratum("The other rows of Table 3 use 160 kgf/mm²."));
    }

    private void walls() {
        double[] yields = {42, 37, 32};
        double[][] table4 = {{0.22, 0.25, 0.30}, {0.19, 0.21, 0.25}, {0.16, 0.18, 0.21}};
        List<Bearing> bearings = List.of(Bearing.FRONT_BEARING, Bearing.REAR_BEARING, Bearing.BACK_FIXED);
        List<String> names = List.of("front-bearing", "rear-bearing", "back-fixed");
        for (int type = 0; type < table4.length; type++) {
            for (int i = 0; i < yields.length; i++) {
                String name = "Wall rigidity, " + names.get(type) + " at " + (int) yields[i] + " kgf/mm², plastic tube";
                double tube = bearings.get(type).plasticTubeRigidity(yields[i] * KGF_PER_MM2);
                checks.add(check(name, table4[type][i], tube, 0.007).calibrated(FITTED));
            }
        }
        String example = "Wall rigidity, front-bearing at 35 kgf/mm², ";
        Bearing front = Bearing.FRONT_BEARING;
        checks.add(check(example + "from Table 4", 0.265, front.requiredRigidity(35 * KGF_PER_MM2), 0.005));
        checks.add(check(example + "plastic tube", 0.265, front.plasticTubeRigidity(35 * KGF_PER_MM2), 0.005)
                .calibrated(FITTED));
        checks.add(
                check(example + "9.3 over yield stress", 0.265, 9.3 / 35, 0.005).calibrated(FITTED));
    }

    private void slips() {
        Cone cone = new Cone(Cone.diameterFor(CABLE_AREA), 0.5);
        for (double[] row : new double[][] {{5, 48}, {6, 56}, {0.2, 7}, {0.3, 11}}) {
            checks.add(check(
                            "Slip at a bulge of " + row[0] + " mm (mm)",
                            row[1],
                            1e3 * cone.slipFromBulgeM(row[0] / 1e3),
                            1)
                    .noting("Eq 5 only: the alloy's share needs a stress-strain curve that is not given."));
        }
    }

    private static double area(double wireMm, double wires) {
        return wires * Math.PI * wireMm * wireMm / 4e6;
    }

    private static double load(double strength, double areaM2) {
        return strength * KGF_PER_MM2 * areaM2 / TONNE_FORCE;
    }

    private static double efficiency(double tonnes, double strength, double areaM2) {
        return Socket.efficiency(tonnes * TONNE_FORCE, strength * KGF_PER_MM2, areaM2);
    }

    private static Check check(String quantity, double published, double computed, double tolerance) {
        return Check.compare("socket", quantity, published, computed, tolerance);
    }
}
