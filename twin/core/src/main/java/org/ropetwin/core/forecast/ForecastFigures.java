package org.ropetwin.core.forecast;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.fatigue.MinerSum;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.strength.DamageHistory;
import org.ropetwin.core.strength.RopeStrength;
import org.ropetwin.core.view.TwinView;

/** When the life of each rope in place ends. */
public final class ForecastFigures implements Figures {
    private final Evaluation evaluation;
    private final Map<JudgedRope, TwinView.Forecast> forecasts = new LinkedHashMap<>();

    ForecastFigures(Evaluation evaluation) {
        this.evaluation = evaluation;
        Scope scope = evaluation.scope();
        // The end of life is a date, which neither a period's start nor supposing more years moves.
        Scope soFar = scope.soFar().withoutYears();
        for (JudgedRope rope : evaluation.ropes()) {
            TwinView.Fatigue shown = MinerSum.of(rope);
            TwinView.Fatigue whole =
                    soFar.equals(scope) ? shown : new MinerSum(evaluation.state(), rope.life(), soFar).view();
            TwinView.Forecast forecast = new Forecasts(
                            evaluation.state(), rope.life(), scope.soFar(), RopeStrength.of(rope), rope.loadSoFar())
                    .of(whole, Math.max(whole.factoredDamage(), shown.factoredDamage()));
            if (forecast != null) {
                forecasts.put(rope, forecast);
            }
        }
    }

    public TwinView.@Nullable Forecast of(JudgedRope rope) {
        return forecasts.get(rope);
    }

    /** That of the rope which ends first. */
    public TwinView.@Nullable Forecast first() {
        return forecasts.values().stream()
                .min(Comparator.comparing((TwinView.Forecast each) -> !each.usedUp())
                        .thenComparing(
                                TwinView.Forecast::likely, Comparator.nullsLast(Comparator.<String>naturalOrder())))
                .orElse(null);
    }

    @Override
    public void assess(Assessments out) {
        for (JudgedRope rope : out.ropes()) {
            DamageHistory damage = DamageHistory.of(rope.state(), rope.life(), evaluation.scope());
            if (damage != null) {
                new BreakRules(out, rope, damage).judge();
            }
        }
    }
}
