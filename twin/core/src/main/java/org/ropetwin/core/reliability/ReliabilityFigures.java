package org.ropetwin.core.reliability;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.asset.LifeSection;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Proposal;
import org.ropetwin.core.view.Chance;
import org.ropetwin.core.view.ExtensionVerdict;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Reliability;
import org.ropetwin.core.view.Reservation;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.Working;

/** A line's probability of failure. Dates are worked out only when somebody looks, or an alert needs one. */
public final class ReliabilityFigures implements Figures {
    private final Evaluation evaluation;
    private final AnnualTarget target;
    private @Nullable TargetRule rule;
    private @Nullable LineRisk line;
    private @Nullable Reliability view;

    ReliabilityFigures(Evaluation evaluation) {
        this.evaluation = evaluation;
        target = AnnualTarget.of(evaluation.asset());
    }

    private boolean applies() {
        return evaluation.asset().conductor() == null && !evaluation.isRetired();
    }

    private Optional<TargetRule> rule() {
        if (rule == null && target.own() && applies()) {
            rule = TargetRule.of(evaluation, target, this::line);
        }
        return Optional.ofNullable(rule);
    }

    private LineRisk line() {
        if (line == null) {
            line = new LineRisk(evaluation);
        }
        return line;
    }

    @Override
    public void assess(Assessments out) {
        out.ropes().forEach(rope -> Cracks.judge(out, rope));
        rule().ifPresent(judged -> judged.assess(out, evaluation));
    }

    @Override
    public List<Unknown> unknowns() {
        return rule().map(TargetRule::unknowns).orElse(List.of());
    }

    private boolean hasOnlyDefaultTarget() {
        return !target.own() && applies() && !line().known().isEmpty();
    }

    @Override
    public List<TwinView.Governing> reservations() {
        Detail missed = hasOnlyDefaultTarget()
                ? TargetRule.of(evaluation, target, this::line).missed()
                : null;
        return missed == null
                ? List.of()
                : List.of(Reservation.FAILURE_PROBABILITY.because(
                        null, missed.message() + ". Inspect or replace it, or give your own reliability.target"));
    }

    /** With no target nothing is raised, so a figure beyond any target, now or within the stated life, is told here. */
    @Override
    public List<String> notes() {
        if (!hasOnlyDefaultTarget()) {
            return List.of();
        }
        long end = evaluation
                .asset()
                .section(LifeSection.KEY)
                .map(LifeSection.Ends::extended)
                .orElse(Times.DAWN);
        return line().firstOver(AnnualTarget.BEYOND_ANY, end).stream()
                .mapToObj(time -> "The probability of failure "
                        + (time > line().now()
                                ? "reaches " + Chance.annual(AnnualTarget.BEYOND_ANY) + " on " + Times.date(time)
                                : "is " + (line().isComplete() ? "" : "at least ") + Chance.annual(line().annual()))
                        + ". " + AnnualTarget.SET_ONE)
                .toList();
    }

    /** Empty for a conductor, and once the asset is retired. */
    public Optional<Reliability> view() {
        if (view == null && applies()) {
            view = new LineOutlook(line(), target).view();
        }
        return Optional.ofNullable(view);
    }

    /** Whether the time to come is taken from under a week of the rope's own samples, which is too little to go by. */
    public static boolean restsOnShortRecord(LifeBudget budget) {
        return budget.rate().isPresent()
                && budget.rate().equals(budget.ownRate())
                && budget.usable() < LifeBudget.SHORT_RECORD;
    }

    @Override
    public List<Panel> panels() {
        return view().map(shown -> new ReliabilityPanel(line(), target, shown).panel()).stream()
                .toList();
    }

    @Override
    public List<ExtensionVerdict.Criterion> criteria(Proposal proposal) {
        return applies() ? new PlannedService(line(), target, proposal).criteria() : List.of();
    }

    @Override
    public List<Working> workings() {
        return view().stream()
                .flatMap(shown -> shown.segments().stream())
                .flatMap(segment -> ReliabilityWorking.of(segment).stream())
                .toList();
    }
}
