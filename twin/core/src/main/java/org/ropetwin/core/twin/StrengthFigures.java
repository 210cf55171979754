package org.ropetwin.core.twin;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.StrengthState;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.StrengthLeft;
import org.ropetwin.mechanics.beam.Strength;

/**
 * The strength that a rope's observed damage leaves.
 *
 * @param damage null for a conductor
 * @param result null while pending, and where there is no model
 * @param judgedRatio what the strength limits are held against; null, like {@code strengthN}, while pending or failed
 * @param strengthN what tension is held against, even where the view can give no figure
 */
record StrengthFigures(
        StrengthLeft view,
        @Nullable DamageState damage,
        @Nullable Strength result,
        List<TwinView.Verdict> verdicts,
        @Nullable Double judgedRatio,
        @Nullable Double strengthN) {

    /** At the end of the period looked at. */
    static StrengthFigures of(State state, Life life, Scope scope) {
        return at(state, life, scope, Times.END);
    }

    static StrengthFigures at(State state, Life life, Scope scope, long time) {
        DamageHistory history = DamageHistory.of(state, life, scope);
        if (history != null) {
            return history.at(history.stepAt(time)).strength(scope.solveNow());
        }
        String name = life.segment().name();
        double ratedN = state.plan().breakingLoadN(life);
        return new StrengthFigures(
                new StrengthLeft(
                        name,
                        StrengthState.NOT_MODELLED,
                        1.0,
                        ratedN,
                        name,
                        false,
                        null,
                        null,
                        null,
                        null,
                        0,
                        "intact",
                        List.of("A conductor's strength is its rated breaking load.")),
                null,
                null,
                List.of(),
                1.0,
                ratedN);
    }

    boolean isPending() {
        return view.state() == StrengthState.PENDING;
    }

    int worstCluster() {
        return damage == null ? 0 : damage.worstCluster();
    }

    /** By the limits on strength. Chain that is within its corrosion allowance is as its design foresaw, and is not discarded. */
    @Nullable
    Severity severity(Limits limits) {
        if (judgedRatio == null || judgedRatio == 1) {
            return null;
        }
        boolean foreseen = result == null && damage != null && damage.wear().withinAllowance();
        return judgedRatio <= limits.strengthDiscard() + 1e-12 && !foreseen
                ? Severity.DISCARD
                : judgedRatio <= limits.strengthWarning() + 1e-12 ? Severity.WARNING : null;
    }

    boolean isDiscarded(Limits limits) {
        return severity(limits) == Severity.DISCARD || verdicts.stream().anyMatch(TwinView.Verdict::discard);
    }
}
