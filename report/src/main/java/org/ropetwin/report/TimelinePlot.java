package org.ropetwin.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Budget;
import org.ropetwin.core.view.Timeline;
import org.ropetwin.core.view.Timeline.Mark;
import org.ropetwin.report.plot.Plot;
import org.ropetwin.report.plot.Plot.Shading;

/** A life budget through time, with its parts stacked. */
final class TimelinePlot {
    private static final int HEIGHT = 360;
    /** From this span on, the ticks of an axis of years fall on whole ones. */
    private static final double LONG_YEARS = 7;
    /** The share of the time axis that a mark's label takes. */
    private static final double LABEL_WIDTH = 0.1;
    /** Below this share of the limit, the plot is scaled to the budget and leaves the limit out. */
    private static final double NEAR = 0.1;
    /** Where labels would overlap, the earlier of these keeps its own. */
    private static final List<Mark.Kind> LABELLED = List.of(
            Mark.Kind.NOW, Mark.Kind.DESIGN_LIFE, Mark.Kind.EXTENSION, Mark.Kind.INSTALLED, Mark.Kind.FIRST_SAMPLE);

    private final Timeline timeline;
    private final Plot plot;
    private final DoubleUnaryOperator toX;
    private final double[] x;
    private double[] stacked;

    private TimelinePlot(Timeline timeline, String title, Shown shown) {
        this.timeline = timeline;
        List<Double> time = timeline.time();
        if (time.get(time.size() - 1) - time.get(0) > LONG_YEARS * Times.YEAR_SECONDS) {
            plot = new Plot(title, "Year", "Factored damage");
            toX = seconds -> 1970 + seconds / Times.YEAR_SECONDS;
        } else {
            ReportPlots.TimeAxis axis = ReportPlots.TimeAxis.over(time, shown);
            plot = axis.plot(title, "Factored damage");
            toX = seconds -> axis.x(List.of(seconds))[0];
        }
        x = time.stream().mapToDouble(toX::applyAsDouble).toArray();
        stacked = new double[x.length];
    }

    static Plot of(Timeline timeline, String of, Shown shown) {
        return new TimelinePlot(timeline, "Life budget" + of, shown).draw();
    }

    private Plot draw() {
        stack(Budget.Kind.PRIOR, Shading.PALE, timeline.prior());
        stack(Budget.Kind.MEASURED, Shading.SOLID, timeline.measured());
        stack(Budget.Kind.ESTIMATED, Shading.STRIPED, timeline.estimated());
        stack(Budget.Kind.TO_COME, Shading.DOTTED, timeline.toCome());
        int last = x.length - 1;
        double limit = timeline.limit();
        boolean near = timeline.high().get(last) >= NEAR * limit;
        // A very wide range runs off the top, so that it does not flatten the parts.
        double top = 2 * Math.max(stacked[last], near ? limit : 0);
        double[] ends = {x[0], x[last]};
        plot.line(
                "Limit " + FigureText.number(limit) + (near ? "" : ", far above"),
                ends,
                level(near ? limit : Double.NaN));
        // One trace, with a gap between its two ends.
        double[] twice = new double[2 * x.length + 1];
        double[] range = new double[twice.length];
        twice[x.length] = Double.NaN;
        for (int i = 0; i <= last; i++) {
            twice[i] = x[i];
            twice[x.length + 1 + i] = x[i];
            range[i] = timeline.low().get(i);
            range[x.length + 1 + i] =
                    timeline.high().get(i) <= top ? timeline.high().get(i) : Double.NaN;
        }
        plot.dashed("90 % range", twice, range);
        marks(LABEL_WIDTH * (x[last] - x[0]));
        return plot.size(2 * ReportPlots.WIDTH, HEIGHT).tightX().includeY(0, near ? 1.05 * limit : 0);
    }

    private static double[] level(double y) {
        return new double[] {y, y};
    }

    private void stack(Budget.Kind kind, Shading shading, List<Double> part) {
        double[] below = stacked;
        stacked = IntStream.range(0, x.length)
                .mapToDouble(i -> below[i] + part.get(i))
                .toArray();
        plot.band(BudgetSection.title(kind), shading, x, below, stacked);
    }

    private void marks(double labelWidth) {
        double[] inspections = placesOf(Mark.Kind.INSPECTION);
        if (inspections.length > 0) {
            plot.points("Inspected", inspections, new double[inspections.length]);
        }
        List<Double> taken = new ArrayList<>();
        for (Mark.Kind kind : LABELLED) {
            Arrays.stream(placesOf(kind))
                    .filter(at -> taken.stream().allMatch(other -> Math.abs(other - at) > labelWidth))
                    .forEach(at -> {
                        taken.add(at);
                        plot.mark(
                                kind == Mark.Kind.NOW ? "to date" : kind.word().replace('-', ' '), at);
                    });
        }
    }

    private double[] placesOf(Mark.Kind kind) {
        return timeline.marks().stream()
                .filter(mark -> mark.kind() == kind)
                .mapToDouble(mark -> toX.applyAsDouble(mark.time()))
                .toArray();
    }
}
