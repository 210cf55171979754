package org.ropetwin.core.budget;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.asset.LifeSection;
import org.ropetwin.core.asset.PriorDamage;
import org.ropetwin.core.asset.ReliabilitySection;
import org.ropetwin.core.fatigue.MinerSum;
import org.ropetwin.core.fatigue.daily.DailyDamage;
import org.ropetwin.core.fatigue.rate.DamageRate;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.view.Budget;
import org.ropetwin.core.view.Budget.Kind;
import org.ropetwin.core.view.Timeline;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.reliability.Capacity;

/** A life budget as users see it. */
public final class BudgetView {

    private static final int TIMELINE_STEPS = 96;
    private static final long AHEAD = 10 * Times.YEAR;

    private final JudgedRope rope;
    private final LifeBudget budget;

    BudgetView(JudgedRope rope, LifeBudget budget) {
        this.rope = rope;
        this.budget = budget;
    }

    /** The rope's Miner sum, with its budget if it has a curve. */
    public static TwinView.Fatigue fatigue(JudgedRope rope) {
        return MinerSum.of(rope).with(budget(rope).orElse(null));
    }

    static Optional<Budget> budget(JudgedRope rope) {
        return LifeBudget.of(rope)
                .map(budget -> rope.inEvaluation(Budget.class, () -> new BudgetView(rope, budget).view()));
    }

    /** Null if there is nothing to draw. */
    public static @Nullable Timeline timeline(JudgedRope rope) {
        return LifeBudget.of(rope)
                .filter(budget -> budget.start() < budget.moment())
                .map(budget -> new BudgetView(rope, budget).timeline())
                .orElse(null);
    }

    private Budget view() {
        Long end = budget.end().orElse(null);
        boolean dated = rope.life().installed() != Times.DAWN;
        return new Budget(
                rope.name(),
                budget.prior().plain(),
                budget.measured().plain(),
                budget.estimated().plain(),
                budget.total().plain(),
                budget.total().factored(),
                budget.total(1).factored(),
                rope.limits().fatigueDiscard(),
                budget.isComplete(),
                dated || budget.firstSample() != Times.END ? Times.text(budget.start()) : null,
                dated,
                Times.text(budget.moment()),
                budget.unmeasuredSeconds(),
                end == null ? null : Times.text(end),
                end != null && hasFuture() && budget.isComplete()
                        ? Double.valueOf(
                                budget.at(Math.max(end, budget.moment())).factored())
                        : null,
                parts(),
                notes());
    }

    private boolean hasFuture() {
        return budget.rate().isPresent() && !rope.ended();
    }

    private List<Budget.Part> parts() {
        List<Budget.Part> parts = new ArrayList<>();
        FatigueSpec spec = Objects.requireNonNull(rope.life().fatigue());
        PriorDamage prior = spec.prior();
        if (prior.source() != null) {
            boolean ranged = prior.atMost() > prior.sum();
            long covered = Math.min(budget.moment(), budget.estimatedFrom()) - budget.start();
            parts.add(new Budget.Part(
                    Kind.PRIOR,
                    prior.source(),
                    covered > 0 ? Double.valueOf(Times.seconds(covered)) : null,
                    prior.sum(),
                    budget.prior().factored(),
                    ranged ? Double.valueOf(prior.sum()) : null,
                    ranged ? Double.valueOf(prior.atMost()) : null,
                    ranged
                            ? "It was given on another curve, and its cycles are not known"
                            : "Taken as given; its error is not known"));
        }
        if (!budget.motion().all() && !budget.days().equals(DailyDamage.NONE)) {
            Optional<Double> given = ReliabilitySection.of(rope.evaluation().asset())
                    .given(rope.life().segment(), ReliabilitySection.Input.LOAD_COV);
            double error = given.orElse(Capacity.LOAD_COV);
            parts.add(part(
                    Kind.MEASURED,
                    "The samples of " + rope.life().segment().channel()
                            + (budget.wear().found(budget.moment()) > 1 ? ", with the chain as it was found" : "")
                            + (budget.supposed().plain() > 0 ? ", and what is supposed" : ""),
                    Times.seconds(budget.days().sums().covered()),
                    budget.measured(),
                    Math.exp(1.645
                            * Math.sqrt(Math.log1p(error * error))
                            * spec.rule().curve().slope()),
                    "For an error of " + Words.number(100 * error) + " % in the load ranges, "
                            + (given.isPresent()
                                    ? "as the asset gives"
                                    : "which is our proposal (reliability.load-cov)")));
        }
        if (budget.bendingSeconds() > 0) {
            DamageSum bending = budget.bendingUntil(Times.END);
            parts.add(
                    new Budget.Part(
                            Kind.ESTIMATED,
                            "Bending at the anchorage, from vibration",
                            budget.bendingSeconds(),
                            bending.plain(),
                            bending.factored(),
                            null,
                            null,
                            "By the owner's stress for each angle, whose error is not known. Time that was not screened adds none"));
        }
        budget.fromMotion()
                .ifPresent(motion -> parts.add(part(
                        Kind.ESTIMATED,
                        budget.motion().source(),
                        motion.seconds(),
                        motion.damage(),
                        motion.spread(),
                        "Damage from motion is taken to hold within a factor of " + Words.number(motion.spread())
                                + " (estimate.damage-factor; we propose 2)")));
        for (LifeBudget.Estimate each : budget.estimates()) {
            DamageRate rate = each.fill().rate();
            parts.add(
                    rate == null
                            ? new Budget.Part(
                                    Kind.ESTIMATED,
                                    "Nothing to estimate it from",
                                    each.seconds(),
                                    null,
                                    null,
                                    null,
                                    null,
                                    "Not known")
                            : part(
                                    Kind.ESTIMATED,
                                    rate.source() + during(each.fill().period()),
                                    each.seconds(),
                                    each.damage(),
                                    each.spread(),
                                    rate.uncertainty()));
        }
        budget.end().filter(end -> end > budget.moment() && !rope.ended()).ifPresent(end -> {
            double seconds = Times.seconds(end - budget.moment());
            parts.add(budget.rate()
                    .map(rate -> part(
                            Kind.TO_COME,
                            rate.source() + (budget.wear().expected(end) > 1 ? ", with the chain wearing on" : ""),
                            seconds,
                            budget.toCome(end),
                            rate.spread(seconds),
                            rate.uncertainty()))
                    .orElse(new Budget.Part(
                            Kind.TO_COME,
                            "Nothing to estimate it from",
                            seconds,
                            null,
                            null,
                            null,
                            null,
                            "Not known")));
        });
        return parts;
    }

    private String during(Period period) {
        return budget.estimates().size() == 1
                ? ""
                : " (" + Times.date(period.from()) + " to " + Times.date(Math.min(period.to(), budget.moment())) + ")";
    }

    private static Budget.Part part(
            Kind kind, String source, double seconds, DamageSum damage, double spread, String uncertainty) {
        return new Budget.Part(
                kind,
                source,
                seconds,
                damage.plain(),
                damage.factored(),
                damage.plain() / spread,
                damage.plain() * spread,
                uncertainty);
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        long installed = rope.life().installed();
        if (installed == Times.DAWN
                && Objects.requireNonNull(rope.life().fatigue()).prior().source() == null) {
            notes.add(
                    "The asset has no installed date, so its service is counted from its first sample. Any service before that is left out: give installed, or prior-damage.");
        } else if (installed == Times.DAWN) {
            notes.add(
                    "The asset has no installed date, so its service is counted from its first sample, and the prior damage stands for all before that.");
        } else if (installed > budget.moment() && budget.firstSample() == Times.END) {
            notes.add("It is not in service until " + Times.date(installed) + ".");
        }
        budget.contradiction()
                .map(note -> (rope.of().isEmpty() ? "" : rope.name() + ": ") + note + ".")
                .ifPresent(notes::add);
        budget.wear()
                .note()
                .map(note -> rope.of().isEmpty() ? note : rope.name() + ": " + note)
                .ifPresent(notes::add);
        budget.end()
                .filter(end -> end <= budget.moment() && !rope.ended())
                .ifPresent(end -> notes.add("Its design life ended on " + Times.date(end) + "."));
        return notes;
    }

    private Timeline timeline() {
        long now = budget.moment();
        long end = !hasFuture()
                ? now
                : budget.end().filter(time -> time > now).orElse(now + Math.min(AHEAD, now - budget.start()));
        List<Timeline.Mark> marks = marks(end);
        NavigableSet<Long> times = new TreeSet<>(
                List.of(now, end, Math.min(now, budget.firstSample()), Math.min(now, budget.estimatedFrom())));
        for (int i = 0; i < TIMELINE_STEPS; i++) {
            times.add(budget.start() + (long) ((double) i / TIMELINE_STEPS * (end - budget.start())));
        }
        List<double[]> points = times.stream().map(this::point).toList();
        IntFunction<List<Double>> column =
                i -> points.stream().map(point -> point[i]).toList();
        return new Timeline(
                times.stream().map(Times::seconds).toList(),
                column.apply(0),
                column.apply(1),
                column.apply(2),
                column.apply(3),
                column.apply(4),
                column.apply(5),
                rope.limits().fatigueDiscard(),
                marks);
    }

    private double[] point(long time) {
        LifeBudget.Past past = budget.past(time);
        double known = past.prior().factored() + past.measured().factored();
        double toCome = budget.toCome(time).factored();
        double spread = toCome > 0 ? budget.rate().orElseThrow().spread(Times.seconds(time - budget.moment())) : 1;
        return new double[] {
            past.prior().factored(),
            past.measured().factored(),
            past.estimated(0).factored(),
            toCome,
            known + past.estimated(-1).factored() + toCome / spread,
            known + past.estimated(1).factored() + toCome * spread
        };
    }

    private List<Timeline.Mark> marks(long end) {
        List<Timeline.Mark> marks = new ArrayList<>();
        BiConsumer<Long, Timeline.Mark.Kind> mark = (time, kind) -> {
            if (time >= budget.start() && time <= end) {
                marks.add(new Timeline.Mark(Times.seconds(time), kind));
            }
        };
        mark.accept(rope.life().installed(), Timeline.Mark.Kind.INSTALLED);
        mark.accept(budget.firstSample(), Timeline.Mark.Kind.FIRST_SAMPLE);
        rope.life().observations().stream()
                .filter(seen -> !seen.isReport() && seen.time() <= budget.moment())
                .map(Observation::time)
                .distinct()
                .forEach(time -> mark.accept(time, Timeline.Mark.Kind.INSPECTION));
        mark.accept(budget.moment(), Timeline.Mark.Kind.NOW);
        rope.evaluation().asset().section(LifeSection.KEY).ifPresent(ends -> {
            mark.accept(ends.design(), Timeline.Mark.Kind.DESIGN_LIFE);
            if (ends.extended() > ends.design()) {
                mark.accept(ends.extended(), Timeline.Mark.Kind.EXTENSION);
            }
        });
        marks.sort(Comparator.comparingDouble(Timeline.Mark::time));
        return marks;
    }
}
