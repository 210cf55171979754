package org.ropetwin.report;

import static org.ropetwin.report.FigureText.number;

import java.util.List;
import java.util.Locale;
import org.ropetwin.core.view.Budget;
import org.ropetwin.core.view.Chance;
import org.ropetwin.core.view.Reliability;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.SegmentView;

/** The head of an asset's chapter: its status and main figures, and what they leave out. */
record ConditionSection(AssetPeriod asset) {
    String verdict() {
        return asset.end.status().word().toUpperCase(Locale.ROOT) + ". "
                + asset.shown.sentence(asset.end.governing().message());
    }

    List<String> unknowns() {
        return asset.end.unknowns().stream()
                .filter(why -> !why.startsWith(asset.end.governing().message()))
                .map(why -> "Not known: " + asset.shown.sentence(why))
                .toList();
    }

    /** In a line, the most damaged segment need not be the weakest. */
    String strengthLeft() {
        TwinView.StrengthLeft strength = asset.end.strength();
        if (strength.residualN() == null) {
            return FigureText.strength(strength) + asset.of(strength.segment());
        }
        String residual = FigureText.atMost(strength, asset.shown.in("N", strength.residualN()));
        return strength.residualSegment().equals(strength.segment())
                ? FigureText.strength(strength) + ", " + residual + asset.of(strength.segment())
                : FigureText.strength(strength) + asset.of(strength.segment()) + "; weakest " + residual
                        + asset.of(strength.residualSegment());
    }

    String peak() {
        TwinView.Load load = asset.peak();
        return load == null
                ? FigureText.UNKNOWN
                : asset.shown.in("N", load.peakN()) + " at " + asset.shown.time(load.peakTime())
                        + (load.peakEstimated() ? ", estimated from motion" : "");
    }

    String safetyFactor() {
        TwinView.Load load = asset.peak();
        TwinView.StrengthLeft strength = asset.end.strength();
        return load == null || load.safetyFactor() == null
                ? FigureText.UNKNOWN
                : FigureText.atMost(strength, number(load.safetyFactor())) + ", on a strength then of "
                        + FigureText.atMost(strength, asset.shown.in("N", load.strengthAtPeakN()));
    }

    String damage() {
        return asset.period.fatigue().working() != null ? asset.damageInPeriod() : FigureText.UNKNOWN;
    }

    /** Names the segment where the budget is highest, if there are several. */
    String budgetOf() {
        TwinView.Fatigue fatigue = asset.end.fatigue();
        return asset.of(
                fatigue.budget() == null ? fatigue.segment() : fatigue.budget().segment());
    }

    String budget() {
        Budget budget = asset.end.fatigue().budget();
        String figure = asset.factoredBudget();
        if (budget == null || figure.equals(FigureText.UNKNOWN)) {
            return figure;
        }
        // The time since the newest sample is always estimated, and is not worth a word.
        double share = budget.estimated() / budget.total();
        return figure + ", of a limit of " + number(budget.limit())
                + (share > 0.001 ? "; " + FigureText.percent(share) + " of it is estimated" : "");
    }

    static String chance(Reliability reliability) {
        if (reliability.annual() == null) {
            return reliability.outlook() == Reliability.Outlook.CRACKED ? "cracked" : FigureText.UNKNOWN;
        }
        return Chance.figure(reliability.annual()) + (reliability.cautions().isEmpty() ? "" : ", in doubt");
    }

    List<TwinView.Fatigue> withGaps() {
        return asset.counted().stream()
                .map(SegmentView::fatigue)
                .filter(own -> own.gapSeconds() > 0 || own.coverage() == null || own.coverage() < 1)
                .toList();
    }

    static String allowance(TwinView.Fatigue fatigue) {
        return AssetPeriod.hasAllowance(fatigue)
                ? number(fatigue.gapAllowance()) + ", or " + number(fatigue.factoredGapAllowance())
                        + " with the factors"
                : "an amount that is not known";
    }
}
