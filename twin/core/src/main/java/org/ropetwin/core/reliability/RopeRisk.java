package org.ropetwin.core.reliability;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.asset.ReliabilitySection;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.statement.Statement.Inspection;
import org.ropetwin.core.strength.DamageState;
import org.ropetwin.core.strength.RopeStrength;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.reliability.Capacity;
import org.ropetwin.mechanics.reliability.CleanInspection;
import org.ropetwin.mechanics.reliability.ElementGroup;
import org.ropetwin.mechanics.reliability.FailureProbability;

/** One rope as the probability model sees it at any time: its life budget, the error of that, and its inspections. */
final class RopeRisk {
    /** The high end of a 90 % range, in standard deviations. */
    private static final double HIGH_END = 1.645;

    private final JudgedRope rope;
    private final LifeBudget budget;
    private final Assumed assumed;
    private final @Nullable Capacity capacity;
    private final @Nullable String whyNone;
    private final List<Credit> credits = new ArrayList<>();
    private final Map<Long, Double> sums = new HashMap<>();
    private final Map<List<Credit>, Map<List<Credit>, Integer>> linksByCredits = new HashMap<>();

    private @Nullable Boolean outlivedMost;

    RopeRisk(JudgedRope rope, LifeBudget budget) {
        this.rope = rope;
        this.budget = budget;
        assumed = new Assumed(ReliabilitySection.of(rope.evaluation().asset()), rope.life());
        capacity = assumed.capacity().orElse(null);
        whyNone = findWhyNone();
        for (Observation seen : rope.life().observations()) {
            if (seen.extent() != null && seen.time() < rope.scope().period().to()) {
                credits.add(credit(seen, seen.extent()));
            }
        }
    }

    private @Nullable String findWhyNone() {
        List<Cracks.Crack> cracks = Cracks.of(rope);
        if (!cracks.isEmpty()) {
            return "A crack was " + cracks.get(0).found() + ", which ends the calculation.";
        } else if (RopeStrength.of(rope).isDiscarded(rope.limits())) {
            return "The damage that was found calls for discard, and the model knows nothing of it.";
        } else if (isUsedUp(rope)) {
            return "Its fatigue sum calls for discard, and no inspection can undo that.";
        } else if (capacity != null && !budget.isComplete() && budget.rate().isPresent()) {
            return "Some of its service was not measured and has nothing to be estimated from.";
        }
        return whyNoneIfNew().orElse(null);
    }

    /** An estimate cannot discard a rope. */
    private static boolean isUsedUp(JudgedRope rope) {
        return LifeBudget.of(rope)
                .filter(budget -> budget.prior().factored() + budget.measured().factored()
                        >= rope.limits().fatigueDiscard())
                .isPresent();
    }

    /** By what was found on it, or by its fatigue sum. */
    static boolean isDiscarded(JudgedRope rope) {
        return RopeStrength.of(rope).isDiscarded(rope.limits()) || isUsedUp(rope);
    }

    /** Why a new rope in its place would have no figure. */
    Optional<String> whyNoneIfNew() {
        if (capacity == null) {
            return Optional.of(assumed.whatIsMissing(!rope.of().isEmpty()));
        } else if (budget.rate().isEmpty()) {
            return Optional.of(
                    "Nothing shows how fast it takes damage. That needs usable samples, a design rate or a neighbour.");
        } else if (ReliabilityFigures.restsOnShortRecord(budget)) {
            // One storm or one calm would stand for the whole year.
            return Optional.of("It has only "
                    + Words.duration(Times.seconds(budget.usable()))
                    + " of usable data. Its rate of damage takes a week of that, a design rate or a neighbour.");
        }
        return Optional.empty();
    }

    private Credit credit(Observation seen, Observation.Extent extent) {
        Credit credit = Credit.of(assumed.settings(), life(), seen.time(), extent);
        if (seen.findings().stream().anyMatch(finding -> finding.crack() || finding.broken() > 0)) {
            return credit.without("it found a crack or broken wires");
        } else if (credit.detection() == null) {
            return credit;
        } else if (seen.time() > rope.state().moment(rope.scope())) {
            return credit.without("its date is still to come");
        } else if (whyNone != null) {
            return credit.without("the segment has no figure");
        }
        return seen.time() < budget.start() && budget.prior().plain() > 0
                ? credit.without("the damage at its date is not known. Give installed in the asset")
                : credit;
    }

    JudgedRope rope() {
        return rope;
    }

    Life life() {
        return rope.life();
    }

    LifeBudget budget() {
        return budget;
    }

    Assumed assumed() {
        return assumed;
    }

    /** Null if it has a figure. */
    @Nullable
    String whyNone() {
        return whyNone;
    }

    /** One for each inspection that is recorded, in time order. */
    List<Credit> credits() {
        return credits;
    }

    /** The present, which a what-if's years move on. */
    long now() {
        return budget.moment() + Times.ofSeconds(rope.scope().supposed().years() * Times.YEAR_SECONDS);
    }

    Credit planned(
            long time, Inspection.Method method, Inspection.@Nullable Conditions conditions, @Nullable Integer links) {
        return Credit.of(
                assumed.settings(),
                life(),
                time,
                new Observation.Extent(
                        method, 0, life().segment().lengthM(), conditions, life().hasWires() ? null : links));
    }

    /** The one that would tell most. It has no detection if none earns credit on this rope. */
    Credit best(long time) {
        return life().hasWires()
                ? planned(time, Inspection.Method.MAGNETIC, null, null)
                : planned(time, Inspection.Method.CRACK_TEST, Inspection.Conditions.GOOD, null);
    }

    double damageAt(long time) {
        return sums.computeIfAbsent(time, at -> budget.at(at).plain());
    }

    /** With the inspections that were made by then, and with some that are planned. The rope must have a figure. */
    List<ElementGroup> at(long time, List<Credit> planned) {
        long end = time + Times.YEAR;
        double damage = damageAt(time);
        double next = Math.max(damage, damageAt(end));
        List<Credit> made = new ArrayList<>(planned);
        // A replay's present is its last sample, which an inspection may follow.
        credits.stream().filter(each -> Math.min(each.time(), now()) <= time).forEach(made::add);
        return groups(
                widened(next, doubtBy(end, next)),
                damage,
                next,
                made,
                each -> damageAt(planned.contains(each) ? each.time() : Math.min(each.time(), now())));
    }

    /** A like rope that is put in its place on a date to come. */
    List<ElementGroup> renewed(long since, long time, List<Credit> planned) {
        LongToDoubleFunction sum =
                until -> budget.ofNewRope(new Period(since, until)).plain();
        double damage = sum.applyAsDouble(time);
        double next = Math.max(damage, sum.applyAsDouble(time + Times.YEAR));
        return groups(
                widened(next, next * (spread(time + Times.YEAR - since) - 1)),
                damage,
                next,
                planned,
                each -> sum.applyAsDouble(each.time()));
    }

    /** By how much the sum until a time may be higher, at the high end of what is estimated in it. */
    private double doubtBy(long time, double sum) {
        FatigueSpec spec = Objects.requireNonNull(life().fatigue());
        double toCome = time > now() ? Math.max(0, sum - budget.total().plain()) * (spread(time - now()) - 1) : 0;
        return toCome
                + spec.prior().atMost()
                - spec.priorDamage()
                + budget.estimatedUntil(time, 1).plain()
                - budget.estimatedUntil(time, 0).plain();
    }

    private double spread(long duration) {
        return budget.rate().orElseThrow().spread(Times.seconds(duration));
    }

    private Capacity widened(double sum, double doubt) {
        return Objects.requireNonNull(capacity).widened(sum > 0 && doubt > 0 ? Math.log1p(doubt / sum) / HIGH_END : 0);
    }

    private List<ElementGroup> groups(
            Capacity widened, double damage, double next, List<Credit> made, ToDoubleFunction<Credit> damageThen) {
        Map<List<CleanInspection>, Integer> counts = new LinkedHashMap<>();
        linksByCredits
                .computeIfAbsent(made, this::sorted)
                .forEach((same, count) -> counts.merge(
                        same.stream()
                                .map(each -> new CleanInspection(
                                        Math.min(damage, damageThen.applyAsDouble(each)),
                                        Objects.requireNonNull(each.detection())))
                                .filter(each -> each.reach() > damage)
                                .toList(),
                        count,
                        Integer::sum));
        return counts.entrySet().stream()
                .map(each -> new ElementGroup(widened, each.getValue(), damage, next - damage, each.getKey()))
                .toList();
    }

    private Map<List<Credit>, Integer> sorted(List<Credit> made) {
        Map<List<Credit>, Integer> counts = new LinkedHashMap<>();
        links(made.stream().filter(each -> each.detection() != null).toList())
                .runs()
                .forEach(run -> counts.merge(run.counted(), run.count(), Integer::sum));
        return counts;
    }

    LinkSets links(List<Credit> credited) {
        return new LinkSets(assumed.elements(), life().segment().lengthM(), credited);
    }

    /** A chain's even loss of diameter is in its budget. Its corrosion is not, nor is anything that is found on a rope. */
    private boolean hasUnweighedDamage() {
        RopeStrength strength = RopeStrength.of(rope);
        if (!life().hasWires()) {
            DamageState found = strength.damage();
            return found != null && found.wear().leavesDoubt();
        }
        TwinView.StrengthLeft left = strength.view();
        return left.broken() > 0 || left.atMost() || !Objects.equals(left.ratio(), 1.0);
    }

    private boolean hasOutlivedMost() {
        if (outlivedMost == null) {
            outlivedMost = capacity != null
                    && FailureProbability.of(new ElementGroup(capacity, assumed.elements(), damageAt(now()), 0))
                                    .cumulative()
                            > 0.5;
        }
        return outlivedMost;
    }

    /** Nothing says how long it served before its first sample. */
    boolean isOfUnknownAge() {
        return life().installed() == Times.DAWN
                && Objects.requireNonNull(life().fatigue()).prior().source() == null;
    }

    /** Why a figure may be wrong: as a clause, and in full with what to do. */
    record Doubt(String brief, String caution) {}

    List<Doubt> doubts() {
        List<Doubt> doubts = new ArrayList<>();
        if (isOfUnknownAge()) {
            String before = "before " + Times.date(budget.start()) + " is not counted";
            doubts.add(new Doubt(
                    "service " + before,
                    "Service " + before
                            + ", so the figure may be far too low. Give installed or prior-damage in the asset."));
        }
        if (hasUnweighedDamage()) {
            doubts.add(
                    new Doubt(
                            "it does not weigh the damage that was found",
                            "Damage was found that this figure does not weigh, so it may be too low. Go by the strength and the forecast."));
        }
        if (hasOutlivedMost()) {
            doubts.add(new Doubt(
                    "most would have failed by now",
                    "Most such ropes fail before this Miner sum. The figure takes this one to be strong because it has"
                            + " survived: do not rely on it."));
        }
        return doubts;
    }

    List<String> cautions() {
        List<String> cautions =
                new ArrayList<>(doubts().stream().map(Doubt::caution).toList());
        if (capacity != null
                && capacity.loadCov() == Capacity.LOAD_COV
                && budget.prior().plain() > budget.total().plain() / 2) {
            cautions.add(
                    "Most of the Miner sum is prior damage, which is taken to be as sure as a load cell's. If it comes from"
                            + " an analysis, the figure may be far too low: give the error of its loads as reliability.load-cov.");
        }
        return cautions;
    }
}
