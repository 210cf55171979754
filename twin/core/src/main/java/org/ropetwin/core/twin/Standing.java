package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.track.Tally;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.TwinView.Governing;
import org.ropetwin.core.view.TwinView.StrengthLeft;

/** A rope's status, and what governs it. A verdict stays on show while its cause holds, whether or not its alert has been closed. */
record Standing(String status, Governing governing) {
    static Standing of(Figures figures, List<Condition> conditions, List<Alert> alerts) {
        Governing nearest = nearestLimit(figures);
        if (figures.state().plan().retired() <= figures.scope().moment()) {
            return new Standing("retired", nearest);
        }
        Severity worst = Severity.INFO;
        Governing governing = nearest;
        for (Condition condition : conditions) {
            Severity severity = condition.severity();
            if (severity != null && severity.above(worst) && condition.manner() != Condition.Manner.PASSING) {
                worst = severity;
                governing = governing(
                        figures,
                        condition.key().rule(),
                        condition.key().subject(),
                        condition.detail().get());
            }
        }
        for (Alert alert : alerts) {
            if (alert.severity().above(worst)) {
                worst = alert.severity();
                governing = governing(
                        figures,
                        alert.rule(),
                        alert.subject(),
                        new Condition.Detail(alert.message(), alert.evidence()));
            }
        }
        if (worst != Severity.INFO && !governing.criterion().equals("sensor-silent")) {
            return new Standing(worst.word(), governing);
        }
        return doubt(figures)
                .map(why -> new Standing("unknown", new Governing("data", null, null, null, why)))
                .orElse(new Standing(worst == Severity.INFO ? "ok" : worst.word(), governing));
    }

    /** Why the twin cannot vouch for the rope, if it cannot. */
    static Optional<String> doubt(Figures figures) {
        StrengthLeft strength = figures.strength();
        if (figures.state().tracks.stale()) {
            return Optional.of("A correction is being worked through");
        }
        if (strength.ratio() == null) {
            return Optional.of(strength.notes().get(0));
        }
        for (SegmentFigures segment : figures.segments()) {
            String name = segment.life().segment().channel();
            if (name != null && !figures.channel(name).sound()) {
                Tally tally = figures.channel(name).tally();
                return Optional.of(
                        tally.samples() == 0
                                ? "No readings from " + name + " yet"
                                : figures.channel(name).silent()
                                        ? "Nothing from " + name + " since "
                                                + Times.text(ChannelFigures.lastValue(tally))
                                        : "The latest readings of " + name + " cannot be used");
            }
        }
        boolean surveyed = figures.fittings().survey() != null
                && figures.fittings().survey().estimate().tensionN() != null
                && figures.channels().stream()
                        .anyMatch(each -> each.channel().measures() == Channel.Measures.ACCELERATION && each.sound());
        return figures.loadChannel().isEmpty() && !surveyed
                ? Optional.of("The load is not measured")
                : Optional.empty();
    }

    private static Governing governing(Figures figures, String rule, String subject, Condition.Detail detail) {
        boolean segment =
                figures.asset().segments().stream().anyMatch(each -> each.name().equals(subject));
        return new Governing(
                rule,
                segment ? subject : null,
                detail.evidence().get("positionM") instanceof Number at ? at.doubleValue() : null,
                detail.evidence().get("usage") instanceof Number usage ? usage.doubleValue() : null,
                detail.message());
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
                        RopeRules.strengthUsage(ratio, limits),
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
