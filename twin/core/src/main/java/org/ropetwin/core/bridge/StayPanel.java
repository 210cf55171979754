package org.ropetwin.core.bridge;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.StayStanding;
import org.ropetwin.core.event.StayStanding.Fit;
import org.ropetwin.core.event.StayStanding.ForceShift;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;

/** A stay's fit, what that leaves over, and its changes. */
record StayPanel(StayStanding standing, List<ForceShift> shifts) {
    static <T> PanelTable<T> withShifts(PanelTable<T> table, Function<T, ForceShift> of) {
        return table.text(
                        "from",
                        "From",
                        each -> Times.date(of.apply(each).period().from()))
                .text(
                        "until",
                        "Until",
                        each -> of.apply(each).period().to() == Times.END
                                ? "still holds"
                                : Times.date(of.apply(each).period().to()))
                .text("kind", "Kind", each -> of.apply(each).step() ? "step" : "drift")
                .figure(
                        "change",
                        "Change",
                        Panel.Column.SHARE,
                        each -> of.apply(each).size())
                .text("cause", "Cause", each -> ShiftWords.cause(of.apply(each)))
                .text("evidence", "Evidence", each -> ShiftWords.evidence(of.apply(each)));
    }

    static <T> PanelTable<T> withFits(PanelTable<T> table, Function<T, Optional<Fit>> of) {
        BiFunction<T, Function<Fit, @Nullable Double>, @Nullable Double> figure =
                (each, read) -> of.apply(each).map(read).orElse(null);
        return table.figure("meanN", "Reference force", "N", each -> figure.apply(each, Fit::meanN))
                .figure("perKelvinN", "For each kelvin", "N", each -> figure.apply(each, Fit::perKelvinN))
                .figure("scatter", "A day's scatter", Panel.Column.SHARE, each -> figure.apply(each, Fit::scatter))
                .figure("stepLimit", "Least step found", Panel.Column.SHARE, each -> figure.apply(each, Fit::stepLimit))
                .figure(
                        "driftLimit",
                        "Least drift found",
                        Panel.Column.SHARE,
                        each -> figure.apply(each, Fit::driftLimit))
                .figure("deviation", "Latest deviation", Panel.Column.SHARE, each -> figure.apply(each, Fit::deviation))
                .figure(
                        "driftPerYear",
                        "Its trend in a year",
                        Panel.Column.SHARE,
                        each -> figure.apply(each, Fit::driftPerYear));
    }

    static String method(Period reference) {
        return "The baseline is learned from " + Times.date(reference.from()) + " to " + Times.date(reference.to())
                + ", when the bridge is taken to have been sound. A deviation is the part of a day's force that neither the"
                + " temperature nor the other stays explain. The method is our own, and has been tried on simulated bridges only.";
    }

    Panel panel() {
        Fit fit = standing.fit();
        return new Panel(
                "baseline",
                "Against the bridge's baseline",
                fit == null
                        ? List.of()
                        : List.of(
                                withFits(
                                                new PanelTable<>("fit", List.of(fit))
                                                        .text("day", "Last day judged", each -> Times.date(each.day())),
                                                Optional::of)
                                        .sideways(),
                                withShifts(new PanelTable<>("changes", shifts), each -> each)
                                        .upright()),
                fit == null ? List.of() : drawings(fit),
                List.of(method(standing.reference())),
                Stream.concat(
                                Stream.ofNullable(standing.whyNot()).map(why -> "Not enough to say: " + why + "."),
                                standing.cautions().stream())
                        .toList());
    }

    private static List<Panel.Drawing> drawings(Fit fit) {
        int size = fit.deviations().size();
        List<Integer> known = IntStream.range(0, size)
                .filter(day -> fit.deviations().get(day) != null && fit.dailyN().get(day) != null)
                .boxed()
                .toList();
        List<Double> days = known.stream().map(day -> day + 1.0 - size).toList();
        List<Double> forcesN = known.stream()
                .map(day -> Objects.requireNonNull(fit.dailyN().get(day)))
                .toList();
        List<Double> deviations = known.stream()
                .map(day -> Objects.requireNonNull(fit.deviations().get(day)))
                .toList();
        Panel.Column across = new Panel.Column("day", "Days from " + Times.date(fit.day()), null);
        return List.of(
                new Panel.Drawing(
                        "Each day's mean force, and the baseline's",
                        across,
                        new Panel.Column("forceN", "Force", "N"),
                        List.of(
                                new Panel.Line("Measured", days, forcesN),
                                new Panel.Line(
                                        "Baseline",
                                        days,
                                        IntStream.range(0, days.size())
                                                .mapToObj(i -> forcesN.get(i) - deviations.get(i) * fit.meanN())
                                                .toList()))),
                new Panel.Drawing(
                        "What is left over",
                        across,
                        new Panel.Column("deviation", "Deviation", Panel.Column.SHARE),
                        List.of(new Panel.Line("Deviation", days, deviations))));
    }
}
