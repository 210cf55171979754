package org.ropetwin.core.line;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Cause;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Excursion.Moment;
import org.ropetwin.core.alert.Excursion.Phase;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.MeanTensions;
import org.ropetwin.core.line.Drops.Told;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Value;

/** A lasting drop in tension: a parted line if a neighbour took up the load, and else possibly a dead sensor. */
record DropRules(Evaluation evaluation) implements Figures {
    // How long a drop waits for a neighbour's data before it is called a lone one: by its line's data, or by the clock.
    private static final long PATIENCE = 3 * Times.MINUTE;
    private static final long PATIENCE_BY_CLOCK = 2 * Times.MINUTE;

    private Drops drops() {
        return evaluation.state().monitor(LineMonitor.class).drops;
    }

    @Override
    public Optional<String> awaits() {
        return drops().all().stream().anyMatch(this::isWaiting)
                ? Optional.of("The tension has dropped, and the neighbours' data is awaited")
                : Optional.empty();
    }

    @Override
    public List<Unknown> unknowns() {
        String why = evaluation.state().monitor(LineMonitor.class).held.get().why();
        return why == null
                ? List.of()
                : List.of(new Unknown(
                        Cause.WAITING,
                        why + ". Until then, some of this rope's readings cannot be searched for a drop in tension"));
    }

    private boolean isWaiting(Told told) {
        Event.TensionDrop drop = told.drop();
        return drop.risen().isEmpty()
                && !drop.silent().isEmpty()
                && evaluation.scope().now() - told.first() < PATIENCE_BY_CLOCK
                && evaluation.state().lineSignal().map(Signal::last).orElse(Times.END) - drop.since() < PATIENCE;
    }

    @Override
    public void assess(Assessments rules) {
        TwinState state = evaluation.state();
        long waiting = drops().all().stream().filter(told -> isWaiting(told)).count();
        long installed = evaluation.isRetired()
                ? Times.END
                : evaluation.ropes().stream()
                        .mapToLong(rope -> rope.life().period().from())
                        .max()
                        .orElseThrow();
        for (boolean confirmed : new boolean[] {true, false}) {
            Rule rule = confirmed ? LineRule.LINE_FAILURE : LineRule.POSSIBLE_SENSOR_FAULT;
            Severity severity = confirmed ? Severity.CRITICAL : Severity.WARNING;
            List<Excursion> drops = state.remember(
                    rule.word(),
                    List.of(drops(), drops().version(), waiting, installed),
                    () -> drops().all().stream()
                            .filter(told -> told.drop().risen().isEmpty() != confirmed
                                    && !isWaiting(told)
                                    && !isPlanned(told.drop()))
                            .map(told -> excursion(told, severity, installed))
                            .toList());
            Optional<Excursion> holding = drops.stream()
                    .filter(each -> each.phase() == Phase.ACTIVE
                            && each.span().from() < evaluation.scope().period().to())
                    .reduce((earlier, later) -> later);
            rules.add(
                    rule,
                    "line",
                    holding.isPresent() ? severity : null,
                    () -> holding.orElseThrow().detail().get(),
                    () -> new Course(drops, waiting == 0));
        }
    }

    private boolean isPlanned(Event.TensionDrop drop) {
        Period onset = new Period(drop.since() - drop.unseen() - MeanTensions.SLOT, drop.since() + MeanTensions.SLOT);
        return evaluation.state().plan().retensioning().stream().anyMatch(onset::overlaps);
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
