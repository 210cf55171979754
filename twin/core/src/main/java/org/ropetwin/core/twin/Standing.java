package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView.Governing;
import org.ropetwin.core.view.TwinView.StrengthLeft;

/**
 * A rope's status, and what governs it. A verdict stays on show while its cause holds, whether or not its alert has been closed.
 *
 * @param doubts why the twin cannot vouch for the rope
 */
record Standing(Status status, Governing governing, List<String> doubts) {
    /** These say that the twin is blind, not that the rope is in trouble. While it is, the status is unknown. */
    private static final Set<String> BLINDNESS =
            Set.of("sensor-silent", "sensor-clock", "ledger-unreadable", "twin-failed");

    static Standing of(Figures figures, Judgement judgement) {
        Governing governing = nearestLimit(figures);
        if (figures.isRetired()) {
            return new Standing(Status.RETIRED, governing, List.of());
        }
        Doubts doubts = Doubts.of(figures, judgement);
        Predicate<String> counts = rule -> doubts.all().isEmpty() || !BLINDNESS.contains(rule);
        Severity worst = Severity.INFO;
        for (Condition condition : judgement.conditions()) {
            Condition.Holding holding = condition.holding();
            if (holding != null
                    && holding.severity().above(worst)
                    && counts.test(condition.key().rule())) {
                worst = holding.severity();
                governing = governing(
                        figures,
                        condition.key().rule(),
                        condition.key().subject(),
                        holding.detail().get());
            }
        }
        for (Alert alert : judgement.bearing()) {
            if (alert.severity().above(worst) && counts.test(alert.rule())) {
                worst = alert.severity();
                governing = governing(
                        figures,
                        alert.rule(),
                        alert.subject(),
                        new Condition.Detail(alert.message(), alert.evidence()));
            }
        }
        // A warning that rests on a rope which cannot exist says less than the doubt does.
        boolean unknown = worst == Severity.INFO
                ? !doubts.all().isEmpty()
                : worst == Severity.WARNING && !doubts.ofDefinition().isEmpty();
        return unknown
                ? new Standing(
                        Status.UNKNOWN,
                        new Governing("data", null, null, null, doubts.all().get(0)),
                        doubts.all())
                : new Standing(Status.of(worst), governing, doubts.all());
    }

    private static Governing governing(Figures figures, String rule, String subject, Condition.Detail detail) {
        boolean segment =
                figures.asset().segments().stream().anyMatch(each -> each.name().equals(subject));
        return new Governing(
                rule, segment ? subject : null, detail.number("positionM"), detail.number("usage"), detail.message());
    }

    private record Candidate(
            String criterion, String segment, @Nullable Double positionM, double usage, Supplier<String> message) {}

    private static Governing nearestLimit(Figures figures) {
        Limits limits = figures.asset().limits();
        List<Candidate> all = new ArrayList<>();
        for (SegmentFigures segment : figures.segments()) {
            String name = segment.life().segment().name();
            StrengthLeft strength = segment.strength().view();
            double factored = segment.fatigue().factoredDamage();
            all.add(new Candidate(
                    "fatigue",
                    name,
                    null,
                    factored / limits.fatigueDiscard(),
                    () -> "Factored Miner sum " + Words.number(factored) + " of "
                            + Words.number(limits.fatigueDiscard())));
            if (strength.ratio() != null && strength.residualN() != null) {
                double ratio = strength.ratio();
                all.add(new Candidate(
                        "residual-strength",
                        name,
                        strength.positionM(),
                        DamageRules.strengthUsage(ratio, limits),
                        () -> "Strength " + Words.percent(ratio) + " of intact"));
                if (segment.load() != null && segment.load().extremes().any() && strength.residualN() > 0) {
                    double share = segment.load().latest() / strength.residualN();
                    all.add(new Candidate(
                            "overload",
                            name,
                            null,
                            share / Math.max(limits.tension(), 1e-9),
                            () -> "Tension " + Words.percent(share) + " of strength; limit "
                                    + Words.percent(limits.tension())));
                }
            }
            segment.strength()
                    .verdicts()
                    .forEach(verdict -> all.add(new Candidate(
                            "discard-criterion", name, verdict.positionM(), verdict.usage(), verdict::message)));
        }
        Candidate nearest =
                all.stream().max(Comparator.comparingDouble(Candidate::usage)).orElseThrow();
        return new Governing(
                nearest.criterion(),
                nearest.segment(),
                nearest.positionM(),
                nearest.usage(),
                nearest.message().get());
    }
}
