package org.ropetwin.core.twin;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Excursion.Moment;
import org.ropetwin.core.alert.Excursion.Phase;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.MeanTensions;
import org.ropetwin.core.line.Drops.Told;
import org.ropetwin.core.track.Track;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Value;

/** A lasting drop in tension: a parted line if a neighbour took up the load, and else possibly a dead sensor. */
record DropRules(Rules rules) {
    // How long a drop waits for a neighbour's data before it is called a lone one: by its line's data, or by the clock.
    private static final long PATIENCE = 3 * Times.MINUTE;
    private static final long PATIENCE_BY_CLOCK = 2 * Times.MINUTE;

    static boolean isWaiting(Figures figures) {
        return figures.state().drops().all().stream().anyMatch(told -> isWaiting(figures, told));
    }

    private static boolean isWaiting(Figures figures, Told told) {
        Event.TensionDrop drop = told.drop();
        return drop.risen().isEmpty()
                && !drop.silent().isEmpty()
                && figures.scope().now() - told.first() < PATIENCE_BY_CLOCK
                && figures.state().lineTrack().map(Track::last).orElse(Times.END) - drop.since() < PATIENCE;
    }

    void judge() {
        Figures figures = rules.figures();
        State state = figures.state();
        long waiting = state.drops().all().stream()
                .filter(told -> isWaiting(figures, told))
                .count();
        long installed = figures.isRetired()
                ? Times.END
                : figures.segments().stream()
                        .mapToLong(segment -> segment.life().period().from())
                        .max()
                        .orElseThrow();
        for (boolean confirmed : new boolean[] {true, false}) {
            String rule = confirmed ? "line-failure" : "possible-sensor-fault";
            Severity severity = confirmed ? Severity.CRITICAL : Severity.WARNING;
            List<Excursion> drops = state.remember(
                    rule,
                    List.of(state.drops(), state.drops().version(), waiting, installed),
                    () -> state.drops().all().stream()
                            .filter(told -> told.drop().risen().isEmpty() != confirmed
                                    && !isWaiting(figures, told)
                                    && !isPlanned(told.drop()))
                            .map(told -> excursion(told, severity, installed))
                            .toList());
            Optional<Excursion> holding = drops.stream()
                    .filter(each -> each.phase() == Phase.ACTIVE
                            && each.span().from() < figures.scope().period().to())
                    .reduce((earlier, later) -> later);
            rules.add(
                    new Condition.Key(rule, "line"),
                    Manner.DROP,
                    holding.isPresent() ? severity : null,
                    () -> holding.orElseThrow().detail().get(),
                    () -> new Course(drops, waiting == 0));
        }
    }

    private boolean isPlanned(Event.TensionDrop drop) {
        Period onset = new Period(drop.since() - drop.unseen() - MeanTensions.SLOT, drop.since() + MeanTensions.SLOT);
        return rules.figures().state().plan().retensioning().stream().anyMatch(onset::overlaps);
    }

    private static Excursion excursion(Told told, Severity severity, long installed) {
        Event.TensionDrop drop = told.drop();
        return Excursion.at(
                new Period(drop.since(), drop.since() + 1),
                new Moment(drop.since(), told.first()),
                installed > drop.since() ? Phase.FORMER_ROPE : drop.recovered() ? Phase.OVER : Phase.ACTIVE,
                new Level(severity, 0),
                () -> Detail.of(message(drop))
                        .with("beforeN", drop.beforeN())
                        .with("afterN", drop.afterN())
                        .with("risen", new Value.ByName(drop.risen()))
                        .with("steady", new Value.Names(drop.steady()))
                        .with("silent", new Value.Names(drop.silent())));
    }

    private static String message(Event.TensionDrop drop) {
        String fell =
                "Tension fell from " + Words.kilonewtons(drop.beforeN()) + " to " + Words.kilonewtons(drop.afterN())
                        + (drop.unseen() == 0
                                ? ""
                                : " during " + Words.duration(Times.seconds(drop.unseen() + MeanTensions.SLOT))
                                        + " with no samples");
        if (!drop.risen().isEmpty()) {
            return fell + " and rose on " + names(drop.risen().keySet()) + ": the line has probably parted";
        }
        if (drop.steady().isEmpty()) {
            return fell + ". "
                    + (drop.silent().isEmpty()
                            ? "No neighbour is watched"
                            : "There is no data from " + names(drop.silent()) + " to compare")
                    + ", so the line may have parted or its sensor failed";
        }
        return fell + " with no rise on " + names(drop.steady())
                + (drop.silent().isEmpty()
                        ? ": possibly a sensor fault"
                        : ", and no data from " + names(drop.silent())
                                + ": the line may have parted or its sensor failed");
    }

    private static String names(Collection<String> lines) {
        return String.join(", ", lines);
    }
}
