package org.ropetwin.core.inspection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.chain.ChainFigures;
import org.ropetwin.core.chain.DiameterDue;
import org.ropetwin.core.inspection.Need.Place;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Presenter.Conclusion;
import org.ropetwin.core.reliability.ReliabilityFigures;
import org.ropetwin.core.view.InspectionDue;
import org.ropetwin.core.view.InspectionDue.Ground;
import org.ropetwin.core.view.InspectionDue.Technique;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;
import org.ropetwin.core.view.Reliability;
import org.ropetwin.core.view.Reservation;
import org.ropetwin.core.view.Severity;

/**
 * The inspections that one asset needs, from every mechanism's figures and from its alerts. It is worked out for a view only. Each date
 * counts from something that has happened, never from today, so one that has passed stays put, unless it follows a forecast.
 */
public final class NextInspections {
    private final Evaluation evaluation;
    private final Conclusion conclusion;
    private final Routine routine;
    private final List<Need> needs = new ArrayList<>();
    private final List<InspectionDue> due;

    public NextInspections(Evaluation evaluation, Conclusion conclusion) {
        this.evaluation = evaluation;
        this.conclusion = conclusion;
        routine = Routine.of(evaluation.asset());
        if (!evaluation.isRetired()) {
            needs.addAll(new AlertNeeds(evaluation, routine).of(conclusion.alerts(), conclusion.status()));
            evaluation.figures(ReliabilityFigures.class).view().ifPresent(this::probability);
            evaluation.ropes().forEach(this::damage);
            evaluation.ropes().forEach(this::budget);
            evaluation.figures(ChainFigures.class).diametersDue().forEach(this::diameter);
            new SocketNeeds(evaluation, routine).all().forEach(this::socket);
            unknown();
            routine();
        }
        due =
                needs.stream()
                        .collect(Collectors.toMap(Need::visit, need -> need, Need::and, LinkedHashMap::new))
                        .values()
                        .stream()
                        .map(need -> need.ranked(evaluation))
                        .sorted(InspectionDue.ORDER)
                        .toList();
    }

    /** The most pressing first. */
    public List<InspectionDue> due() {
        return due;
    }

    private void probability(Reliability line) {
        if (line.due() == null) {
            return;
        }
        String weakest = line.segments().stream()
                .filter(segment -> segment.annual() != null)
                .max(Comparator.comparingDouble(segment -> Objects.requireNonNull(segment.annual())))
                .orElseThrow()
                .segment();
        JudgedRope rope =
                evaluation.ropes().get(evaluation.asset().segment(weakest).index());
        double annual = Objects.requireNonNull(line.annual() != null ? line.annual() : line.annualAtLeast());
        needs.add(new Need(
                Ground.PROBABILITY,
                Place.of(rope.life()),
                Need.forFatigue(rope.life()),
                Times.parse("due", line.due()),
                line.ownTarget() && annual > line.target() ? Severity.WARNING : null,
                annual / line.target(),
                line.message()));
    }

    private boolean isAlerted(Ground ground, Predicate<Place> at) {
        return needs.stream().anyMatch(need -> need.ground() == ground && at.test(need.place()));
    }

    /** An alert's own date stands, unless wires are breaking too fast to wait for it. */
    private void damage(JudgedRope rope) {
        DamageNeeds damage = new DamageNeeds(rope, routine);
        OptionalLong alerted = needs.stream()
                .filter(need -> need.ground() == Ground.DAMAGE
                        && rope.name().equals(need.place().segment()))
                .mapToLong(Need::due)
                .min();
        (alerted.isEmpty() ? damage.soonest() : damage.byPace().filter(need -> need.due() < alerted.getAsLong()))
                .ifPresent(needs::add);
    }

    /** A budget that reaches its warning limit before the routine inspection after next. */
    private void budget(JudgedRope rope) {
        LifeBudget budget = LifeBudget.of(rope).orElse(null);
        double limit = rope.limits().fatigueWarning();
        if (budget == null || budget.total().factored() >= limit || ReliabilityFigures.restsOnShortRecord(budget)) {
            return;
        }
        Period ahead = new Period(budget.moment(), routine.after(budget.moment(), 2));
        long reached = LifeBudget.whenReached(ahead, time -> budget.at(time).factored(), limit);
        if (reached < ahead.to()) {
            needs.add(new Need(
                    Ground.BUDGET,
                    Place.of(rope.life()),
                    Need.forFatigue(rope.life()),
                    reached,
                    null,
                    budgetUsed(rope),
                    "The factored life budget is " + Words.number(budget.total().factored())
                            + ", and is expected to reach its warning limit of " + Words.number(limit) + " by then"));
        }
    }

    private static double budgetUsed(JudgedRope rope) {
        return LifeBudget.of(rope)
                .map(budget -> budget.total().factored() / rope.limits().fatigueDiscard())
                .orElse(0.0);
    }

    /** Unless an alert asks for that chain to be measured no later. */
    private void diameter(DiameterDue next) {
        if (needs.stream()
                .noneMatch(need -> need.method() == Technique.DIAMETER
                        && next.segment().equals(need.place().segment())
                        && need.due() <= next.by())) {
            needs.add(new Need(
                    next.routine() ? Ground.INTERVAL : Ground.DIAMETER,
                    new Place(next.segment(), next.zone(), next.positionM()),
                    Technique.DIAMETER,
                    next.by(),
                    null,
                    0,
                    next.reason()));
        }
    }

    /** Slip that has raised no alert. */
    private void socket(Need slip) {
        if (!isAlerted(
                Ground.SOCKET,
                place -> String.valueOf(place.zone())
                        .startsWith(String.valueOf(slip.place().zone())))) {
            needs.add(slip);
        }
    }

    /** A reservation is no blindness: what it rests on has its own entry. */
    private boolean isBlind() {
        return !conclusion.unknowns().isEmpty() && !Reservation.anyGoverns(conclusion.status(), conclusion.governing());
    }

    /** What the twin cannot watch, only an inspection can show. */
    private void unknown() {
        JudgedRope longest = evaluation.ropes().stream()
                .min(Comparator.comparingLong(Routine::since))
                .orElseThrow();
        if (isBlind()) {
            String why = conclusion.unknowns().get(0);
            long by = evaluation.figures().stream()
                    .flatMapToLong(figures -> figures.suspectSince().stream())
                    .map(new AlertNeeds(evaluation, routine)::afterWarning)
                    .reduce(
                            routine.after(Routine.since(longest), isOfUnknownAge(longest) ? 0 : Need.WATCHFUL),
                            Math::min);
            needs.add(new Need(
                    Ground.NOT_KNOWN,
                    Place.WHOLE,
                    Technique.VISUAL,
                    by,
                    null,
                    evaluation.ropes().stream()
                            .mapToDouble(NextInspections::budgetUsed)
                            .max()
                            .orElse(0),
                    "The twin cannot vouch for the rope. " + why + (why.endsWith(".") ? " " : ". ")
                            + Routine.history(longest, isInspectedAlike() ? "" : longest.of())));
        }
    }

    private boolean isInspectedAlike() {
        return evaluation.ropes().stream()
                        .map(rope -> Routine.history(rope, ""))
                        .distinct()
                        .count()
                == 1;
    }

    private static boolean isOfUnknownAge(JudgedRope rope) {
        return rope.life().installed() == Times.DAWN
                && Routine.lastOfWhole(rope).isEmpty();
    }

    /** One entry for the whole line if its segments are alike in this, and else one for each. */
    private void routine() {
        boolean alike = isInspectedAlike();
        List<JudgedRope> ropes = !alike
                ? evaluation.ropes()
                : evaluation.ropes().stream().max(Comparator.comparingDouble(NextInspections::budgetUsed)).stream()
                        .toList();
        for (JudgedRope rope : ropes) {
            long next = routine.after(Routine.since(rope), 1);
            boolean overdue = Routine.hasPassed(next, evaluation.scope());
            boolean alerted = overdue && routine.own();
            boolean unseen = !alerted
                    && (isOfUnknownAge(rope)
                            || (overdue && Routine.lastOfWhole(rope).isEmpty()));
            if (!unseen || !isBlind()) {
                needs.add(new Need(
                        unseen ? Ground.NOT_KNOWN : Ground.INTERVAL,
                        alike ? Place.WHOLE : Place.of(rope.life()),
                        Technique.VISUAL,
                        unseen && isOfUnknownAge(rope) ? Routine.start(rope) : next,
                        alerted ? Severity.WARNING : null,
                        budgetUsed(rope),
                        Routine.history(rope, alike ? "" : rope.of()) + ". The " + (routine.own() ? "" : "default ")
                                + "interval is " + routine.length()));
            }
        }
    }

    /** Empty once the asset is retired. */
    public Optional<Panel> panel() {
        if (due.isEmpty()) {
            return Optional.empty();
        }
        Panel.Table table = new PanelTable<>("next", due)
                .text("priority", "Priority", each -> each.priority().word())
                .text("due", "By", each -> each.due() + (each.overdue() ? " (overdue)" : ""))
                .text("place", "Place", InspectionDue::place)
                .text("method", "Method", each -> each.method().word())
                .text("reason", "Reason", InspectionDue::reason)
                .upright();
        return Optional.of(new Panel(
                "inspection",
                "Inspect next",
                List.of(table),
                List.of(),
                List.of(
                        "The routine interval is " + routine.length() + ": " + routine.source() + "."
                                + (routine.own()
                                        ? ""
                                        : " It raises no alert. Give your own as reliability.interval in the asset."),
                        "Dates that follow an alert, damage or a doubt are shares of that interval, which are our proposals."
                                + " They do not replace the plan that a standard or a class society asks for.")));
    }
}
