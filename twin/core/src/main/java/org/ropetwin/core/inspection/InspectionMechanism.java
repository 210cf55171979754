package org.ropetwin.core.inspection;

import java.util.List;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;

/** Watches the owner's routine interval. {@link NextInspections} turns what the other mechanisms find into inspections that are due. */
public final class InspectionMechanism implements Mechanism {
    @Override
    public String name() {
        return "inspection";
    }

    @Override
    public List<Rule> rules() {
        return List.of(InspectionRule.values());
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new InspectionFigures(evaluation, Routine.of(evaluation.asset()));
    }
}
