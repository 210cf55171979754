package org.ropetwin.core.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ropetwin.core.Times;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.ledger.DesignDamage;
import org.ropetwin.core.ledger.StatedService;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Steps;
import org.ropetwin.core.view.Working;

/** The ropes for which a design or prior service is stated. */
record DesignFigures(Evaluation evaluation) implements Figures {
    @Override
    public void assess(Assessments out) {
        for (JudgedRope rope : out.ropes()) {
            DesignDamage.of(evaluation.state().plan(), rope.life())
                    .ifPresent(design -> new DesignOverrun(rope, budget(rope).days(), design).judge(out));
        }
    }

    @Override
    public List<Panel> panels() {
        List<DesignPanel.Compared> designs = new ArrayList<>();
        List<PriorSpan> priors = new ArrayList<>();
        for (JudgedRope rope : evaluation.ropes()) {
            stated(rope)
                    .map(StatedService::design)
                    .ifPresent(design -> designs.add(new DesignPanel.Compared(
                            rope.life(),
                            design,
                            MeasuredYear.of(budget(rope).days().all()))));
            stated(rope).map(StatedService::prior).ifPresent(prior -> priors.add(new PriorSpan(budget(rope), prior)));
        }
        List<Panel> panels = new ArrayList<>();
        if (!designs.isEmpty()) {
            panels.add(new DesignPanel(evaluation.asset(), designs).panel());
        }
        if (!priors.isEmpty()) {
            panels.add(PriorServicePanel.of(priors));
        }
        return panels;
    }

    @Override
    public List<Working> workings() {
        return evaluation.ropes().stream()
                .flatMap(rope -> DesignDamage.of(evaluation.state().plan(), rope.life())
                        .filter(design -> design.perYear() > 0)
                        .map(design -> working(rope, design))
                        .stream())
                .toList();
    }

    private static Working working(JudgedRope rope, DesignDamage design) {
        Steps steps = new Steps();
        String perYear = steps.given("The design's Miner sum a year", design.perYear());
        String factored = steps.given("The same, factored", design.factoredPerYear());
        double limit = rope.limits().fatigueDiscard();
        steps.derived(
                "Time to the limit, by the design",
                steps.given("Fatigue limit", limit) + " / " + factored,
                limit / design.factoredPerYear(),
                Steps.YEARS);
        MeasuredYear.of(budget(rope).days().all()).stream()
                .reduce(MeasuredYear::plus)
                .ifPresent(all -> {
                    Double ratio = all.ratio(design);
                    if (ratio != null) {
                        String years = steps.given("Time with usable samples", all.covered() / Times.YEAR, Steps.YEARS);
                        steps.derived(
                                "Measured over design",
                                steps.given("Measured Miner sum", all.damage()) + " / (" + perYear + " × " + years
                                        + ")",
                                ratio);
                    }
                });
        return steps.done("design", rope.name(), "Design against measured");
    }

    /** An overlap raises the Miner sum, so it is told wherever that is read. */
    @Override
    public List<String> notes() {
        return evaluation.ropes().stream()
                .flatMap(rope ->
                        stated(rope)
                                .map(StatedService::prior)
                                .flatMap(prior -> new PriorSpan(budget(rope), prior).overlap())
                                .stream())
                .toList();
    }

    private Optional<StatedService> stated(JudgedRope rope) {
        return evaluation.state().plan().stated(rope.life());
    }

    /** Only a conductor has none, and nothing can be stated of its service. */
    private static LifeBudget budget(JudgedRope rope) {
        return LifeBudget.of(rope).orElseThrow();
    }
}
