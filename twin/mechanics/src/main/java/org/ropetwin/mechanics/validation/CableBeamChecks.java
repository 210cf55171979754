package org.ropetwin.mechanics.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ropetwin.mechanics.beam.CableBeam;
import org.ropetwin.mechanics.beam.DamageSite;
import org.ropetwin.mechanics.beam.Formulation;
import org.ropetwin.mechanics.beam.Shape;
import org.ropetwin.mechanics.beam.Strength;
import org.ropetwin.mechanics.rope.RecoveryLength;
import org.ropetwin.mechanics.rope.Rope;

/** The figures that Beltrán and Bravo publish, beside ours. */
public final class CableBeamChecks {
    private static final String LAW = "The paper gives no strand law; ours was fitted to this value among others.";
    private static final String INDEX = "The paper gives no formula; 4e/d was chosen as the nearest to these values.";
    private static final String PAPER = "cable-beam";

    /** A row of Table 2 or 3, at 10 % damage. */
    private record Row(
            String rope,
            int diameters,
            double strain,
            String strandStrain,
            String recoveryPercent,
            String f2Slm,
            String maxStrain,
            String f2,
            String f1,
            String asymmetryPercent) {}

    /** A deflection of Fig 10, at a strain of the whole rope. */
    private record Deflection(String strain, String percent) {}

    private static final List<Row> TABLES = List.of(
            new Row("R1-35t", 1000, 0.075, "0.071", "2", "1.11", "0.0825", "1.16", "1.11", "4"),
            new Row("R2-35t", 1000, 0.060, "0.057", "3", "1.10", "0.0655", "1.15", "1.07", "4"),
            new Row("R3-35t", 1000, 0.075, "0.072", "2", "1.07", "0.0783", "1.08", "1.08", "0.9"),
            new Row("R1-700t", 40, 0.075, "0.071", "50", "1.08", "0.0813", "1.13", "1.08", "3.5"),
            new Row("R2-700t", 40, 0.069, "0.066", "50", "1.09", "0.0728", "1.10", "1.10", "1.8"));

    private final List<Check> checks = new ArrayList<>();

    private CableBeamChecks() {}

    public static List<Check> all() {
        CableBeamChecks table = new CableBeamChecks();
        TABLES.forEach(table::strains);
        table.asymmetry();
        table.strengths();
        table.figure10("R1-35t", 0.1, 290, new Deflection("0.026", "0.2"), new Deflection("0.078", "0.7"), "650");
        table.figure10("R2-700t", 0.2, 40, new Deflection("0.021", "0.5"), new Deflection("0.062", "1.3"), "2570");
        table.recoveryLengths();
        return List.copyOf(table.checks);
    }

    private void strains(Row row) {
        Rope rope = Rope.builtIn(row.rope());
        CableBeam beam = cut(row.rope(), 0.1, row.diameters(), Formulation.REFINED);
        Shape shape = beam.shapeAt(row.strain());
        double strand = row.strain() * Math.pow(Math.cos(rope.layers().get(0).layAngleRad()), 2);
        double f2 = shape.maxStrain() / strand;
        double f2Slm = beam.localisedStrainAt(row.strain()) / row.strain();
        double recovery = 100 * rope.recoveryLengthM() / (row.diameters() * rope.diameterM());
        boolean small = row.diameters() == 1000;
        boolean r3 = row.rope().startsWith("R3");
        boolean shapedLaw = !r3 && !row.rope().equals("R1-700t");
        String of = row.rope() + ", " + row.diameters() + "d: ";
        Check far = figure(of + "strand strain away from the damage", row.strandStrain())
                .byArithmetic(strand);
        checks.add(row.strandStrain().equals("0.071") ? far.noting("Printed as 0.71.") : far);
        checks.add(figure(of + "recovery length, % of length", row.recoveryPercent())
                .byArithmetic(recovery)
                .noting("Table 1's recovery length is an input; this checks the tables against each other."));
        checks.add(calibratedIf(
                small && !r3, figure(of + "f2 of the SLM", row.f2Slm()).byModel(f2Slm)));
        checks.add(calibratedIf(
                shapedLaw, figure(of + "highest strand strain", row.maxStrain()).byModel(shape.maxStrain())));
        checks.add(calibratedIf(
                shapedLaw, figure(of + "f2, highest over far strain", row.f2()).byModel(f2)));
        checks.add(
                figure(of + "f1, highest over lowest strain", row.f1()).byModel(shape.maxStrain() / shape.minStrain()));
        Check added = figure(of + "strain added by asymmetry, %", row.asymmetryPercent())
                .byModel(100 * (f2 / f2Slm - 1));
        checks.add(small && !r3 ? added.calibrated("The ratio of two calibrated figures.") : added);
    }

    private void asymmetry() {
        String[] ropes = {"R1", "R2", "R3", "R1", "R2", "R3", "R3"};
        int[] percents = {10, 10, 10, 5, 20, 15, 18};
        String[] published = {"0.16", "0.19", "0.17", "0.10", "0.30", "0.25", "0.27"};
        for (int i = 0; i < ropes.length; i++) {
            double index = strength(ropes[i] + "-35t", percents[i] / 100.0, 290).asymmetry();
            String quantity = ropes[i] + ", " + percents[i] + " % damage: index of asymmetry";
            checks.add(figure(quantity, published[i]).byModel(index).calibrated(INDEX));
        }
    }

    private void strengths() {
        double below = 0;
        double strainLoss = 0;
        for (String name : Rope.builtInNames()) {
            boolean small = name.endsWith("35t");
            for (double damage : new double[] {0.05, 0.1, 0.15}) {
                Strength strength = strength(name, damage, small ? 290 : 40);
                below = Math.max(below, 100 * (1 - strength.ratio() / strength.netAreaRatio()));
                if (damage == 0.1) {
                    double intact = strength.intactCurve()
                            .get(strength.intactCurve().size() - 1)
                            .strain();
                    strainLoss = Math.max(strainLoss, 100 * (1 - strength.failureStrain() / intact));
                }
                if (damage == 0.1 && small) {
                    checks.add(Published.range(PAPER, name + ", 10 % damage, 290d: strength over intact", 0.85, 0.90)
                            .byModel(strength.ratio())
                            .noting("The paper gives 0.85 to 0.90 for R1, and puts R2 and R3 a little under 0.90."));
                }
            }
        }
        checks.add(figure("Most that strength falls below net area, %", "6")
                .byModel(below)
                .noting("Over the six ropes at 5, 10 and 15 % damage."));
        checks.add(figure("Most failure strain lost at 10 % damage, %", "10")
                .byModel(strainLoss)
                .noting("Over the six ropes."));
        double change = 100
                * (strength("R1-35t", 0.1, 40).ratio()
                                / strength("R1-35t", 0.1, 1000).ratio()
                        - 1);
        checks.add(figure("R1-35t, 10 % damage: weaker at 40d than at 1000d (1 yes, 0 no)", "1")
                .byModel(change < 0 ? 1 : 0)
                .noting(String.format(Locale.ROOT, "Ours changes by %+.2f %%.", change)));
    }

    private void figure10(
            String name, double damage, int diameters, Deflection early, Deflection atFailure, String loadNPerMm) {
        String of = name + ", " + Math.round(100 * damage) + " % damage, " + diameters + "d: ";
        CableBeam refined = cut(name, damage, diameters, Formulation.REFINED);
        CableBeam paper = cut(name, damage, diameters, Formulation.PAPER);
        Shape failing = refined.shapeAtFailure();
        checks.add(figure(of + "failure strain", atFailure.strain())
                .byModel(failing.strain())
                .calibrated(LAW));
        checks.add(figure(of + "peak line load, kN/m", loadNPerMm)
                .byModel(failing.maxLineLoadNPerM() / 1e3)
                .noting("It depends on which strands are cut, and the layout is ours."));
        double perCent = 100 / Rope.builtIn(name).diameterM();
        for (Deflection deflection : List.of(early, atFailure)) {
            String quantity = of + "deflection at strain " + deflection.strain() + ", % of d";
            double strain = Double.parseDouble(deflection.strain());
            checks.add(figure(quantity, deflection.percent())
                    .byModel(perCent * refined.shapeAt(strain).maxDeflectionM())
                    .noting("Tension pulls the damaged centroid onto the load line, whatever the load."));
            checks.add(
                    figure(quantity + ", the paper's mesh and load", deflection.percent())
                            .byModel(perCent * paper.shapeAt(strain).maxDeflectionM())
                            .noting(
                                    "Ten prismatic elements a side, each about its own centroid, with the line load applied directly."));
        }
    }

    private void recoveryLengths() {
        for (String name : Rope.builtInNames()) {
            Rope rope = Rope.builtIn(name);
            String published = Long.toString(Math.round(1e3 * rope.recoveryLengthM()));
            checks.add(figure(name + ": recovery length by Eq 11 as printed, mm", published)
                    .byModel(1e3 * RecoveryLength.withJacketM(rope, 0.01, true))
                    .noting("With a jacket that carries 1 % of the breaking load."));
            checks.add(figure(name + ": recovery length by our estimator, mm", published)
                    .byModel(1e3 * RecoveryLength.estimateM(rope))
                    .calibrated("The reading of Eq 11 and 12 that comes nearest to Table 1."));
        }
    }

    private static Strength strength(String name, double damage, int diameters) {
        return cut(name, damage, diameters, Formulation.REFINED).strength();
    }

    private static CableBeam cut(String name, double damage, int diameters, Formulation formulation) {
        Rope rope = Rope.builtIn(name);
        double length = diameters * rope.diameterM();
        return CableBeam.of(
                rope, length, List.of(DamageSite.surfaceCut(rope, damage).at(length / 2)), formulation, 1);
    }

    private static Check calibratedIf(boolean calibrated, Check check) {
        return calibrated ? check.calibrated(LAW) : check;
    }

    private static Published figure(String quantity, String printed) {
        return Published.figure(PAPER, quantity, printed);
    }
}
