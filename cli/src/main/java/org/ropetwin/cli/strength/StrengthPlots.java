package org.ropetwin.cli.strength;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.beam.CurvePoint;
import org.ropetwin.mechanics.beam.ElementState;
import org.ropetwin.mechanics.beam.Shape;
import org.ropetwin.mechanics.beam.Station;
import org.ropetwin.mechanics.rope.Element;
import org.ropetwin.mechanics.rope.Rope;
import org.ropetwin.report.plot.Plot;

/** The findings as charts, one below another. */
final class StrengthPlots {
    private static final String ALONG = "Position (m)";

    private StrengthPlots() {}

    static String svg(Findings findings, Rope rope, @Nullable Shape shape) {
        List<Plot> plots = new ArrayList<>(List.of(curves(findings)));
        if (shape != null) {
            plots.add(section(findings.strength().section(), rope));
            plots.addAll(along(shape, rope));
        }
        return Plot.stack(plots);
    }

    private static Plot curves(Findings findings) {
        String title = String.format(
                Locale.ROOT,
                "%s: %.1f %% of the intact strength",
                findings.rope(),
                100 * findings.strength().ratio());
        List<CurvePoint> intact = findings.strength().intactCurve();
        List<CurvePoint> damaged = findings.strength().damagedCurve();
        Plot plot = new Plot(title, "Rope strain (%)", "Load (kN)")
                .line("Intact", strains(intact), loads(intact))
                .line("Damaged", strains(damaged), loads(damaged));
        if (findings.slm() != null && findings.addm() != null) {
            plot.dashed(
                            "SLM",
                            strains(findings.slm().curve()),
                            loads(findings.slm().curve()))
                    .dashed(
                            "ADDM",
                            strains(findings.addm().curve()),
                            loads(findings.addm().curve()));
        }
        CurvePoint last = damaged.get(damaged.size() - 1);
        return plot.points("First break", strains(List.of(last)), loads(List.of(last)));
    }

    /** Seen along the line from the lost area through the axis, across which the strain mostly changes. */
    private static Plot section(List<ElementState> states, Rope rope) {
        List<Element> elements = rope.elements();
        double y = IntStream.range(0, states.size())
                .mapToDouble(i -> states.get(i).loss() * elements.get(i).yM())
                .sum();
        double z = IntStream.range(0, states.size())
                .mapToDouble(i -> states.get(i).loss() * elements.get(i).zM())
                .sum();
        double angle = Math.atan2(z, y);
        Plot plot = new Plot(
                "Strain across the section at failure",
                "Distance from the axis toward the damage (mm)",
                "Element strain (%)");
        // Twist stretches the layers of one hand and slackens the others, so each hand is a series.
        Map<String, List<Integer>> byLay = IntStream.range(0, states.size())
                .filter(i -> states.get(i).loss() < 1)
                .boxed()
                .collect(Collectors.groupingBy(i -> lay(rope, elements.get(i)), TreeMap::new, Collectors.toList()));
        byLay.forEach((lay, whole) -> plot.points(
                byLay.size() > 1 ? lay : "",
                values(
                        whole,
                        1e3,
                        i -> elements.get(i).yM() * Math.cos(angle)
                                + elements.get(i).zM() * Math.sin(angle)),
                values(whole, 100, i -> states.get(i).strain())));
        return plot;
    }

    private static String lay(Rope rope, Element element) {
        double angle = rope.layers().get(element.layer() - 1).layAngleRad();
        return angle == 0 ? "Straight" : angle > 0 ? "Right-hand lay" : "Left-hand lay";
    }

    private static List<Plot> along(Shape shape, Rope rope) {
        // The few long elements out to the sockets would squeeze the damage into a sliver.
        List<Station> all = shape.stations();
        double middle = all.get(all.size() / 2).positionM();
        double reach = Math.max(
                1.3 * rope.recoveryLengthM(),
                2.3 * (middle - all.get(all.size() / 4).positionM()));
        List<Station> near = all.stream()
                .filter(at -> Math.abs(at.positionM() - middle) <= reach)
                .toList();
        double[] x = values(near, 1, Station::positionM);
        String at = String.format(Locale.ROOT, " at %.2f %% rope strain", 100 * shape.strain());
        List<Plot> plots = new ArrayList<>();
        plots.add(new Plot("Strain along the rope" + at, ALONG, "Element strain (%)")
                .line("Most strained", x, values(near, 100, Station::maxStrain))
                .line("Least strained", x, values(near, 100, Station::minStrain)));
        plots.add(new Plot("Deflection" + at, ALONG, "Deflection (mm)")
                .includeY(-0.01, 0.01)
                .line("y", x, values(near, 1e3, Station::deflectionYM))
                .line("z", x, values(near, 1e3, Station::deflectionZM)));
        plots.add(new Plot("Twist" + at, ALONG, "Twist (degrees)")
                .includeY(-0.01, 0.01)
                .line("", x, values(near, 180 / Math.PI, Station::twistRad)));
        if (shape.maxLineLoadNPerM() > 0) {
            plots.add(new Plot("Unbalanced line load" + at, ALONG, "Line load (kN/m)")
                    .line("", x, values(near, 1e-3, Station::lineLoadNPerM)));
        }
        return plots;
    }

    private static double[] strains(List<CurvePoint> curve) {
        return values(curve, 100, CurvePoint::strain);
    }

    private static double[] loads(List<CurvePoint> curve) {
        return values(curve, 1e-3, CurvePoint::loadN);
    }

    private static <T> double[] values(List<T> items, double scale, ToDoubleFunction<T> value) {
        return items.stream()
                .mapToDouble(item -> scale * value.applyAsDouble(item))
                .toArray();
    }
}
