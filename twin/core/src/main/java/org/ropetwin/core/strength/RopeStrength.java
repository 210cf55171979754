package org.ropetwin.core.strength;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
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
public record RopeStrength(
        StrengthLeft view,
        @Nullable DamageState damage,
        @Nullable Strength result,
        List<TwinView.Verdict> verdicts,
        @Nullable Double judgedRatio,
        @Nullable Double strengthN) {

    public static RopeStrength of(JudgedRope rope) {
        return rope.figure(
                        RopeStrength.class,
                        rope.state().monitor(Solves.class).version(),
                        () -> of(rope.state(), rope.life(), rope.scope()))
                .orElseThrow();
    }

    /** At the end of the period looked at. */
    public static RopeStrength of(TwinState state, Life life, Scope scope) {
        return at(state, life, scope, Times.END);
    }

    public static RopeStrength at(TwinState state, Life life, Scope scope, long time) {
        DamageHistory history = DamageHistory.of(state, life, scope);
        if (history != null) {
            return history.at(history.stepAt(time)).strength(scope.solveNow());
        }
        String name = life.segment().name();
        double ratedN = state.plan().breakingLoadN(life);
        return new RopeStrength(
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

    public boolean isPending() {
        return view.state() == StrengthState.PENDING;
    }

    public int worstCluster() {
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

    public boolean isDiscarded(Limits limits) {
        return severity(limits) == Severity.DISCARD
                || (damage != null && damage.wear().discards())
                || verdicts.stream().anyMatch(TwinView.Verdict::discard);
    }
}
