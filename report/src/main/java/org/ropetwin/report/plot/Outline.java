package org.ropetwin.report.plot;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** A structure's ropes as lines, to one scale both ways. */
public final class Outline {
    private static final double WIDTH = 960;
    private static final double TALLEST = 280;
    private static final double MARGIN = 36;
    private static final double LABEL_HEIGHT = 15;

    /** {@code ends} are x and y of one end, then of the other. One with a label stands out. */
    public record Rope(String label, double[] ends, String colour) {}

    private Outline() {}

    public static String svg(String title, List<Rope> ropes) {
        DoubleSummaryStatistics across = ropes.stream()
                .flatMapToDouble(rope -> DoubleStream.of(rope.ends[0], rope.ends[2]))
                .summaryStatistics();
        DoubleSummaryStatistics up = ropes.stream()
                .flatMapToDouble(rope -> DoubleStream.of(rope.ends[1], rope.ends[3]))
                .summaryStatistics();
        double wide = Math.max(1e-9, across.getMax() - across.getMin());
        double high = Math.max(1e-9, up.getMax() - up.getMin());
        double scale = Math.min((WIDTH - 4 * MARGIN) / wide, TALLEST / high);
        DoubleUnaryOperator x = metres -> (WIDTH - scale * wide) / 2 + scale * (metres - across.getMin());
        DoubleUnaryOperator y = metres -> MARGIN + scale * (up.getMax() - metres);
        Svg svg = Svg.document((int) WIDTH, (int) (scale * high + 1.5 * MARGIN), title);
        svg.text(0, 14, "start", title);
        for (Rope rope : ropes) {
            svg.add(
                    "path",
                    "d",
                    "M" + Frame.point(x.applyAsDouble(rope.ends[0]), y.applyAsDouble(rope.ends[1])) + "L"
                            + Frame.point(x.applyAsDouble(rope.ends[2]), y.applyAsDouble(rope.ends[3])),
                    "stroke",
                    rope.colour,
                    "stroke-width",
                    rope.label.isEmpty() ? 1.2 : 4.0);
        }
        List<double[]> taken = new ArrayList<>();
        for (Rope rope : ropes.stream().filter(each -> !each.label.isEmpty()).toList()) {
            double half = 3.4 * rope.label.length();
            // From the far end inward, since ropes crowd together at a pylon or a floater.
            DoubleStream.of(0.85, 0.65, 0.45, 0.25)
                    .mapToObj(share -> new double[] {
                        x.applyAsDouble(rope.ends[0] + share * (rope.ends[2] - rope.ends[0])),
                        y.applyAsDouble(rope.ends[1] + share * (rope.ends[3] - rope.ends[1])),
                        half
                    })
                    .filter(place -> taken.stream()
                            .allMatch(other -> Math.abs(other[0] - place[0]) > other[2] + half
                                    || Math.abs(other[1] - place[1]) > LABEL_HEIGHT))
                    .findFirst()
                    .ifPresent(place -> {
                        taken.add(place);
                        svg.add(
                                "rect",
                                "x",
                                place[0] - half,
                                "y",
                                place[1] - 11,
                                "width",
                                2 * half,
                                "height",
                                LABEL_HEIGHT,
                                "fill",
                                "#fff",
                                "stroke",
                                rope.colour);
                        svg.text(place[0], place[1], "middle", rope.label);
                    });
        }
        return svg.close("svg").toString();
    }
}
