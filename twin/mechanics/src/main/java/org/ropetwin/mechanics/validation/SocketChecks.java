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
        double[] grades = {160, 167, 173.5};
        String[] loads = {"2592", "2706", "2811"};
        for (int i = 0; i < grades.length; i++) {
            checks.add(figure("Cable load at " + grades[i] + " kgf/mm² (tf)", loads[i])
                    .byArithmetic(load(grades[i], CABLE_AREA)));
        }
        double[] measured = {2610, 2598, 2771, 2743};
        double[] strengths = {167, 167, 173.5, 173.5};
        String[] overSpecified = {"1.01", "1.00", "1.07", "1.06"};
        String[] efficiencies = {"0.96", "0.96", "0.99", "0.98"};
        for (int i = 0; i < measured.length; i++) {
            String name = "Case " + (i + 1);
            checks.add(figure(name + ", load over specified", overSpecified[i])
                    .byArithmetic(efficiency(measured[i], 160, CABLE_AREA)));
            checks.add(figure(name + ", efficiency", efficiencies[i])
                    .byArithmetic(efficiency(measured[i], strengths[i], CABLE_AREA)));
        }
    }

    private void smallCables() {
        // Wire diameter, wires, measured load, wire strength.
        double[][] table3 = {
            {5.04, 91, 304.8, 167}, {5.17, 127, 454.0, 168}, {5, 169, 548.4, 166}, {5, 217, 695, 166},
            {5, 271, 892, 168}, {7, 91, 580, 165}, {7, 109, 712.7, 171}, {7, 109, 723.0, 173}
        };
        String[] printed = {"100.0", "100.0", "99.6", "98.3", "99.8", "100.0", "99.4", "99.6"};
        for (int i = 0; i < table3.length; i++) {
            double[] row = table3[i];
            String name = String.format(
                    Locale.ROOT, "Efficiency of %.2f mm × %.0f at %.0f kgf/mm² (%%)", row[0], row[1], row[3]);
            Published figure = figure(name, printed[i]);
            double percent = 100 * efficiency(row[2], row[3], area(row[0], row[1]));
            checks.add(
                    figure.value() == 100
                            ? figure.misprintOf(percent, "Table 3 prints values above 100 as 100.")
                            : figure.byArithmetic(percent));
        }
        checks.add(figure("Specified load of 5.00 mm × 169 (tf)", "520")
                .misprintOf(load(160, area(5, 169)), "The other rows of Table 3 use 160 kgf/mm²."));
    }

    private void walls() {
        double[] yields = {42, 37, 32};
        String[][] table4 = {{"0.22", "0.25", "0.30"}, {"0.19", "0.21", "0.25"}, {"0.16", "0.18", "0.21"}};
        List<Bearing> bearings = List.of(Bearing.FRONT_BEARING, Bearing.REAR_BEARING, Bearing.BACK_FIXED);
        List<String> names = List.of("front-bearing", "rear-bearing", "back-fixed");
        for (int type = 0; type < table4.length; type++) {
            for (int i = 0; i < yields.length; i++) {
                String name = "Wall rigidity, " + names.get(type) + " at " + (int) yields[i] + " kgf/mm², plastic tube";
                double tube = bearings.get(type).plasticTubeRigidity(yields[i] * KGF_PER_MM2);
                checks.add(figure(name, table4[type][i]).byModel(tube).calibrated(FITTED));
            }
        }
        String example = "Wall rigidity, front-bearing at 35 kgf/mm², ";
        Bearing front = Bearing.FRONT_BEARING;
        checks.add(figure(example + "from Table 4", "0.265").byArithmetic(front.requiredRigidity(35 * KGF_PER_MM2)));
        checks.add(figure(example + "plastic tube", "0.265")
                .byModel(front.plasticTubeRigidity(35 * KGF_PER_MM2))
                .calibrated(FITTED));
        checks.add(figure(example + "9.3 over yield stress", "0.265")
                .byModel(9.3 / 35)
                .calibrated(FITTED));
    }

    private void slips() {
        Cone cone = new Cone(Cone.diameterFor(CABLE_AREA), 0.5);
        double[] bulgesMm = {5, 6, 0.2, 0.3};
        String[] slipsMm = {"48", "56", "7", "11"};
        for (int i = 0; i < bulgesMm.length; i++) {
            checks.add(figure("Slip at a bulge of " + bulgesMm[i] + " mm (mm)", slipsMm[i])
                    .byModel(1e3 * cone.slipFromBulgeM(bulgesMm[i] / 1e3))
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

    private static Published figure(String quantity, String printed) {
        return Published.figure("socket", quantity, printed);
    }
}
