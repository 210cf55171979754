package org.ropetwin.core.twin;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.TwinView;

/** The rules on one rope: strength, fatigue, overload and the discard criteria. */
final class RopeRules {
    /** A closed fatigue alert is raised again each time the sum grows by this share of its discard limit. */
    private static final double WORSE_BY = 0.1;

    private static final double ROUNDING = 1e-12;

    private final Figures figures;
    private final SegmentFigures segment;
    private final Rules rules;
    private final Limits limits;
    private final String name;

    RopeRules(Figures figures, SegmentFigures segment, Rules rules) {
        this.figures = figures;
        this.segment = segment;
        this.rules = rules;
        limits = figures.asset().limits();
        name = segment.life().segment().name();
    }

    static @Nullable Severity severity(double strengthRatio, Limits limits) {
        return strengthRatio == 1
                ? null
                : strengthRatio <= limits.strengthDiscard() + ROUNDING
                        ? Severity.DISCARD
                        : strengthRatio <= limits.strengthWarning() + ROUNDING ? Severity.WARNING : null;
    }

    static double strengthUsage(double ratio, Limits limits) {
        return (1 - ratio) / Math.max(1 - limits.strengthDiscard(), 1e-9);
    }

    private Condition.Key key(String rule) {
        return new Condition.Key(rule, name, segment.life().period().from());
    }

    private String of() {
        return figures.segments().size() > 1 ? " of " + name : "";
    }

    void judge(long news) {
        fatigue(news);
        long damaged = segment.strength().changed() == Times.DAWN
                ? news
                : segment.strength().changed();
        strength(damaged);
        criteria(damaged);
        TwinView.Forecast forecast = segment.forecast();
        rules.lasting(
                key("wire-break-rate"),
                forecast != null && forecast.breaksAheadOfMiner() ? Severity.WARNING : null,
                segment.strength().worstCluster(),
                damaged,
                () -> Detail.of(
                        "Wires" + of() + " are breaking faster than the Miner sum explains: "
                                + segment.strength().worstCluster() + " at one place at a sum of "
                                + Words.number(segment.fatigue().damage()),
                        "broken",
                        segment.strength().worstCluster(),
                        "damage",
                        segment.fatigue().damage()));
    }

    private void fatigue(long news) {
        TwinView.Fatigue fatigue = segment.fatigue();
        double sum = fatigue.factoredDamage();
        Severity severity = sum >= limits.fatigueDiscard()
                ? Severity.DISCARD
                : sum >= limits.fatigueCritical()
                        ? Severity.CRITICAL
                        : sum >= limits.fatigueWarning() ? Severity.WARNING : null;
        double limit = severity == Severity.DISCARD
                ? limits.fatigueDiscard()
                : severity == Severity.CRITICAL ? limits.fatigueCritical() : limits.fatigueWarning();
        rules.lasting(
                key("fatigue"),
                severity,
                Math.floor(sum / (WORSE_BY * limits.fatigueDiscard())),
                news,
                () -> Detail.of(
                        "The factored Miner sum" + of() + " is " + Words.number(sum) + "; the limit is "
                                + Words.number(limit),
                        "factoredDamage",
                        sum,
                        "damage",
                        fatigue.damage(),
                        "limit",
                        limit,
                        "usage",
                        sum / limits.fatigueDiscard(),
                        "cycles",
                        fatigue.cycles(),
                        "coverage",
                        fatigue.coverage()));
    }

    private void strength(long damaged) {
        TwinView.StrengthLeft strength = segment.strength().view();
        rules.lasting(
                key("strength-unknown"),
                strength.state().equals("failed") ? Severity.CRITICAL : null,
                strength.broken(),
                damaged,
                () -> Detail.of(strength.notes().get(0), "broken", strength.broken()));
        Double ratio = strength.ratio();
        Double residualN = strength.residualN();
        if (ratio == null || residualN == null) {
            rules.undecided().addAll(List.of("residual-strength", "overload"));
            if (strength.state().equals("pending")) {
                rules.undecided().addAll(List.of("strength-unknown", "discard-criterion"));
            }
            return;
        }
        Severity severity = severity(ratio, limits);
        double limit = severity == Severity.DISCARD ? limits.strengthDiscard() : limits.strengthWarning();
        rules.lasting(
                key("residual-strength"),
                severity,
                1 - ratio,
                damaged,
                () -> Detail.of(
                        "The strength" + of() + " is " + Words.percent(ratio) + " of intact, with " + strength.broken()
                                + " broken in all"
                                + (strength.positionM() == null
                                        ? ""
                                        : ", worst at " + Words.number(strength.positionM()) + " m")
                                + "; the limit is " + Words.percent(limit),
                        "ratio",
                        ratio,
                        "limit",
                        limit,
                        "usage",
                        strengthUsage(ratio, limits),
                        "residualN",
                        residualN,
                        "bestRatio",
                        strength.bestRatio(),
                        "broken",
                        strength.broken(),
                        "positionM",
                        strength.positionM(),
                        "damageVersion",
                        strength.version()));
        double intactN = figures.state().plan().breakingLoadN(segment.life());
        new Peaks(figures, segment, key("overload"))
                .over(
                        limits.tension() * intactN,
                        limits.tension() * residualN,
                        Severity.CRITICAL,
                        (peakN, limitN) -> Detail.of(
                                "Tension" + of() + " reached " + Words.kilonewtons(peakN) + "; the limit is "
                                        + Words.kilonewtons(limitN) + ", " + Words.percent(limits.tension())
                                        + " of the strength",
                                "tensionN",
                                peakN,
                                "limitN",
                                limitN,
                                "usage",
                                peakN / Math.max(limitN, 1)))
                .ifPresent(rules.conditions()::add);
    }

    /** One alert for each rule set, which names the criterion furthest past its limit. */
    private void criteria(long damaged) {
        Map<String, TwinView.Verdict> worst = new LinkedHashMap<>();
        Map<String, Double> total = new HashMap<>();
        for (TwinView.Verdict verdict : segment.strength().verdicts()) {
            // The combined severity is never less than its parts, and says less about what is wrong.
            worst.merge(
                    verdict.ruleSet(),
                    verdict,
                    (a, b) -> b.usage() > a.usage() && !(a.discard() && b.rule().equals("combined severity")) ? b : a);
            total.merge(verdict.ruleSet(), verdict.usage(), Double::sum);
        }
        worst.forEach((set, verdict) -> rules.lasting(
                new Condition.Key(
                        "discard-criterion",
                        name + ": " + set,
                        segment.life().period().from()),
                verdict.discard() ? Severity.DISCARD : null,
                total.getOrDefault(set, 0.0),
                damaged,
                () -> Detail.of(
                        verdict.message(),
                        "ruleSet",
                        set,
                        "criterion",
                        verdict.rule(),
                        "positionM",
                        verdict.positionM(),
                        "value",
                        verdict.value(),
                        "limit",
                        verdict.limit(),
                        "unit",
                        verdict.unit(),
                        "usage",
                        verdict.usage())));
    }
}
