package org.ropetwin.core.budget;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.asset.LifeSection;
import org.ropetwin.core.fatigue.MinerSum;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Proposal;
import org.ropetwin.core.view.ExtensionVerdict;
import org.ropetwin.core.view.LikeDamage;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Reservation;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.Working;

/** The life budget of each rope, and whether enough is known to vouch for it. */
record BudgetFigures(Evaluation evaluation) implements Figures {

    @Override
    public void assess(Assessments out) {
        out.ropes()
                .forEach(rope -> LifeBudget.of(rope).ifPresent(budget -> new FatigueRules(out, rope, budget).judge()));
        evaluation.asset().section(LifeSection.KEY).ifPresent(ends -> judgeEnd(ends, out));
    }

    private void judgeEnd(LifeSection.Ends ends, Assessments out) {
        long end = ends.extended();
        boolean past =
                Math.min(evaluation.scope().moment(), evaluation.state().plan().retired()) > end;
        Supplier<Condition.Detail> detail = () -> Condition.Detail.of(
                        "The design life" + (end > ends.design() ? ", with its extension," : "") + " ended on "
                                + Times.date(end) + ". Assess an extension, and record it as life.extension")
                .with("end", Times.text(end));
        out.add(
                FatigueRule.DESIGN_LIFE,
                "life",
                past && !evaluation.isRetired() ? Severity.WARNING : null,
                detail,
                () -> !past
                        ? Condition.Course.NONE
                        : Condition.Course.of(Excursion.at(
                                new Period(end, Times.END),
                                new Excursion.Moment(end, end),
                                evaluation.isRetired() ? Excursion.Phase.FORMER_ROPE : Excursion.Phase.ACTIVE,
                                new Level(Severity.WARNING, 1),
                                detail)));
    }

    @Override
    public List<Usage> usages() {
        double limit = evaluation.asset().limits().fatigueDiscard();
        return evaluation.ropes().stream()
                .map(rope -> {
                    double factored = JudgedSum.of(rope).whole();
                    return new Usage(
                            FatigueRule.FATIGUE,
                            rope.name(),
                            null,
                            factored / limit,
                            () -> "Factored " + JudgedSum.name(rope) + " " + Words.number(factored) + " of "
                                    + Words.number(limit));
                })
                .toList();
    }

    @Override
    public List<Unknown> unknowns() {
        return evaluation.ropes().stream()
                .flatMap(rope ->
                        LifeBudget.of(rope).stream().flatMap(budget -> new BudgetDoubts(rope, budget).all().stream()))
                .toList();
    }

    /** A twin cannot see whether its neighbours have like damage. With the default limits, such a budget is a warning already. */
    @Override
    public List<TwinView.Governing> reservations() {
        List<TwinView.Governing> over = new ArrayList<>();
        for (JudgedRope rope : evaluation.ropes()) {
            double higher = MinerSum.of(rope).dnvLeastFactor()
                    ? LikeDamage.TIMES * JudgedSum.of(rope).whole()
                    : 0;
            if (higher >= rope.limits().fatigueDiscard()) {
                over.add(Reservation.DAMAGE_FACTOR.because(
                        rope.name(),
                        "With DNV's damage factor of 8, which applies if a neighbour has like damage, the factored "
                                + JudgedSum.name(rope) + rope.of() + " would be " + Words.number(higher)
                                + ", past its limit. Set damage-factor to say which applies"));
            }
        }
        return over;
    }

    @Override
    public List<Panel> panels() {
        return BudgetPanel.of(evaluation).stream().toList();
    }

    @Override
    public List<ExtensionVerdict.Criterion> criteria(Proposal proposal) {
        return evaluation.ropes().stream()
                .flatMap(rope -> LifeBudget.of(rope).stream()
                        .flatMap(budget -> new BudgetCriteria(rope, budget).of(proposal).stream()))
                .toList();
    }

    @Override
    public List<Working> workings() {
        return evaluation.ropes().stream()
                .flatMap(rope -> LifeBudget.of(rope).map(budget -> new BudgetWorking(rope, budget)).stream())
                .flatMap(working -> Stream.of(working.coverage(), working.lifeBudget()))
                .toList();
    }
}
