package org.ropetwin.core.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.ledger.DesignDamage;
import org.ropetwin.core.ledger.StatedService;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.view.Panel;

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
