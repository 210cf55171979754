package org.ropetwin.core.conductor;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.ConductorSpec;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.ConductorState;
import org.ropetwin.core.view.Panel;

/** What the conductor model makes of the latest tension and temperature. */
public record ConductorFigures(Evaluation evaluation) implements Figures {
    /** Null for a rope, and until both have been measured. */
    public @Nullable ConductorState state() {
        ConductorSpec spec = evaluation.asset().conductor();
        if (spec == null) {
            return null;
        }
        Tally load = evaluation.ropes().get(0).loadSoFar();
        Tally temperature = evaluation.firstWithValues(
                evaluation.asset().channels(Channel.Measures.TEMPERATURE),
                evaluation.scope().untilEnd());
        return load == null || !load.extremes().any() || temperature == null
                ? null
                : spec.state(Math.max(0, load.latest()), temperature.latest());
    }

    @Override
    public void assess(Assessments out) {
        ConductorSpec spec = evaluation.asset().conductor();
        if (spec == null) {
            return;
        }
        ConductorState now = state();
        for (ConductorRule rule : ConductorRule.values()) {
            out.add(
                    rule,
                    "conductor",
                    now != null && rule.holds(now) ? rule.severity : null,
                    () -> rule.describe(Objects.requireNonNull(now)),
                    out.review(
                            () -> new ConductorCheck(
                                    rule,
                                    spec,
                                    evaluation.state().lineSignal().orElseThrow(),
                                    evaluation.state().thermometer().orElseThrow(),
                                    evaluation.asset().limits()),
                            evaluation.isRetired()));
        }
    }

    @Override
    public Set<String> needs() {
        return evaluation.asset().conductor() == null
                ? Set.of()
                : Set.of(evaluation.state().thermometer().orElseThrow().channel());
    }

    @Override
    public List<Panel> panels() {
        return Stream.ofNullable(state()).map(ConductorPanel::of).toList();
    }
}
