package org.ropetwin.core.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of the fleet. A figure that is not known is left out, never zero.
 *
 * @param coverage the share of the monitored time with usable samples
 * @param strengthAtMost a finding that no model weighs in full may make the strength less
 * @param endBeyondHorizon there is a forecast, and its likely end is over 1,000 years off
 * @param endOfLife with the three flags that follow, as in {@link TwinView.Forecast}
 * @param dnvLeastFactorDamage the highest Miner sum among the segments that have DNV's least damage factor by default
 * @param factoredBudget the highest life budget of any segment, with the factors
 * @param budgetAtLeast some service has nothing to be estimated from, so {@code factoredBudget} is too low
 * @param tensionEstimated {@code tensionN} and the damage come from the floater's motion
 * @param alerts how many are not closed
 * @param drawing x1, y1, x2, y2 in metres: where the asset lies in the drawing of its structure
 */
public record Summary(
        String asset,
        String name,
        String kind,
        @Nullable String structure,
        boolean simulated,
        Status status,
        TwinView.Governing governing,
        long samples,
        @Nullable String lastSample,
        @Nullable Double tensionN,
        @Nullable Double damage,
        @Nullable Double factoredDamage,
        StrengthState strengthState,
        @Nullable Double strengthRatio,
        @Nullable Double residualN,
        boolean strengthAtMost,
        @Nullable Double coverage,
        @Nullable String endOfLife,
        boolean shortRecord,
        boolean usedUp,
        boolean mayBeUsedUp,
        @Nullable Double dnvLeastFactorDamage,
        int alerts,
        @Nullable List<Double> drawing,
        @Nullable Double factoredBudget,
        boolean budgetAtLeast,
        boolean tensionEstimated,
        String updated,
        boolean endBeyondHorizon) {
    /** One with no forecast beyond the horizon. */
    public Summary(
            String asset,
            String name,
            String kind,
            @Nullable String structure,
            boolean simulated,
            Status status,
            TwinView.Governing governing,
            long samples,
            @Nullable String lastSample,
            @Nullable Double tensionN,
            @Nullable Double damage,
            @Nullable Double factoredDamage,
            StrengthState strengthState,
            @Nullable Double strengthRatio,
            @Nullable Double residualN,
            boolean strengthAtMost,
            @Nullable Double coverage,
            @Nullable String endOfLife,
            boolean shortRecord,
            boolean usedUp,
            boolean mayBeUsedUp,
            @Nullable Double dnvLeastFactorDamage,
            int alerts,
            @Nullable List<Double> drawing,
            @Nullable Double factoredBudget,
            boolean budgetAtLeast,
            boolean tensionEstimated,
            String updated) {
        this(
                asset,
                name,
                kind,
                structure,
                simulated,
                status,
                governing,
                samples,
                lastSample,
                tensionN,
                damage,
                factoredDamage,
                strengthState,
                strengthRatio,
                residualN,
                strengthAtMost,
                coverage,
                endOfLife,
                shortRecord,
                usedUp,
                mayBeUsedUp,
                dnvLeastFactorDamage,
                alerts,
                drawing,
                factoredBudget,
                budgetAtLeast,
                tensionEstimated,
                updated,
                false);
    }

    /** One whose budget, if it has one, is whole. */
    public Summary(
            String asset,
            String name,
            String kind,
            @Nullable String structure,
            boolean simulated,
            Status status,
            TwinView.Governing governing,
            long samples,
            @Nullable String lastSample,
            @Nullable Double tensionN,
            @Nullable Double damage,
            @Nullable Double factoredDamage,
            StrengthState strengthState,
            @Nullable Double strengthRatio,
            @Nullable Double residualN,
            boolean strengthAtMost,
            @Nullable Double coverage,
            @Nullable String endOfLife,
            boolean shortRecord,
            boolean usedUp,
            boolean mayBeUsedUp,
            @Nullable Double dnvLeastFactorDamage,
            int alerts,
            @Nullable List<Double> drawing,
            @Nullable Double factoredBudget,
            String updated) {
        this(
                asset,
                name,
                kind,
                structure,
                simulated,
                status,
                governing,
                samples,
                lastSample,
                tensionN,
                damage,
                factoredDamage,
                strengthState,
                strengthRatio,
                residualN,
                strengthAtMost,
                coverage,
                endOfLife,
                shortRecord,
                usedUp,
                mayBeUsedUp,
                dnvLeastFactorDamage,
                alerts,
                drawing,
                factoredBudget,
                false,
                false,
                updated);
    }
}
