package org.ropetwin.core.chain;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Excursion.Moment;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.corrosion.ChainSettings;
import org.ropetwin.core.corrosion.ChainWear;
import org.ropetwin.core.corrosion.DiameterLimit;
import org.ropetwin.core.corrosion.Gauging;
import org.ropetwin.core.corrosion.WearTrend;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.view.Severity;

/**
 * The place of a chain whose fitted loss reaches its limit first, of those that have not been measured there.
 *
 * @param reaches when it does
 * @param warnsFrom when that is near enough to warn of
 */
record TrendRule(WearTrend trend, long reaches, long warnsFrom) {
    static void judge(Assessments out, JudgedRope rope, LifeBudget budget) {
        ChainWear wear = budget.wear();
        if (wear.trends().isEmpty()) {
            return;
        }
        Optional<TrendRule> first =
                rope.state().remember("first trend " + rope.life().name(), wear, () -> first(rope, budget));
        long now = now(rope, budget);
        first.filter(rule -> now >= rule.warnsFrom)
                .ifPresent(rule -> rule.raise(out, rope, budget, now >= rule.reaches));
    }

    /** A replay's budget ends with its samples, but what was stated after them has happened too. */
    static long now(JudgedRope rope, LifeBudget budget) {
        long ended = Math.min(rope.life().period().to(), rope.state().plan().retired());
        long moment = rope.state().moment(rope.scope());
        // A replay gives the same answer on any day, so it ends with its record or its last finding.
        long reached = rope.scope().live()
                ? moment
                : rope.life().observations().stream()
                        .mapToLong(Observation::time)
                        .filter(time -> time <= moment)
                        .reduce(Times.DAWN, Math::max);
        return Math.max(budget.moment(), Math.min(ended, reached));
    }

    private static Optional<TrendRule> first(JudgedRope rope, LifeBudget budget) {
        long ahead = ChainSettings.of(rope.state().asset()).warnAhead();
        return budget.wear().trends().stream()
                .filter(trend -> trend.fit() != null && !trend.isAtLimit() && trend.reachesLimit() != Times.END)
                .min(Comparator.comparingLong(WearTrend::reachesLimit))
                .map(trend -> {
                    long reaches = trend.reachesLimit();
                    long measured = trend.series().last().time();
                    boolean withinLife = reaches < budget.end().orElse(Times.DAWN);
                    return new TrendRule(trend, reaches, withinLife ? measured : Math.max(measured, reaches - ahead));
                });
    }

    private void raise(Assessments out, JudgedRope rope, LifeBudget budget, boolean passed) {
        Level level = new Level(passed ? Severity.CRITICAL : Severity.WARNING, trend.perYearM() * 1e3);
        Optional<Long> end = budget.end();
        Supplier<Detail> detail = () -> detail(rope, end, passed);
        out.add(
                rope,
                ChainRule.CHAIN_WEAR_TREND,
                rope.name(),
                level.severity(),
                detail,
                () -> rope.state()
                        .remember(
                                rope.id(ChainRule.CHAIN_WEAR_TREND, rope.name()),
                                List.of(budget.wear(), passed, rope.ended()),
                                () -> Course.of(excursion(rope, level, passed, detail))));
    }

    private Excursion excursion(JudgedRope rope, Level level, boolean passed, Supplier<Detail> detail) {
        long measured = trend.series().last().time();
        return new Excursion(
                rope.life().period(),
                accepted -> moment(
                        accepted == null
                                ? warnsFrom
                                : passed && accepted.severity() != Severity.CRITICAL
                                        ? reaches
                                        : Math.max(measured, warnsFrom)),
                moment(passed ? reaches : warnsFrom),
                rope.phase(true),
                level,
                // In days, so that any change of the date rewrites the evidence.
                (double) (reaches - measured) / Times.DAY,
                0,
                detail);
    }

    private Moment moment(long time) {
        return new Moment(time, Math.max(time, trend.series().last().recorded()));
    }

    private Detail detail(JudgedRope rope, Optional<Long> end, boolean passed) {
        Gauging last = trend.series().last();
        Segment segment = rope.life().segment();
        DiameterLimit limit = trend.limit();
        return Detail.of("The diameter" + rope.of() + ", " + trend.series().name(segment) + ", was "
                        + Words.millimetres(last.diameterM()) + " on " + Times.date(last.time()) + ". At "
                        + Words.millimetres(WearTrend.rounded(trend.perYearM())) + " a year it "
                        + (passed ? "reached" : "reaches")
                        + " its limit of " + Words.millimetres(limit.diameterM()) + " on " + Times.date(reaches)
                        + (passed
                                ? ". Measure it now"
                                : end.filter(time -> reaches < time)
                                        .map(time -> ", before its service is to end on " + Times.date(time))
                                        .orElse("")))
                .with("zone", trend.series().place().zone())
                .with("positionM", last.positionM() == null ? null : segment.startM() + last.positionM())
                .with("diameterM", last.diameterM())
                .with("lossPerYearM", trend.perYearM())
                .with("limitM", limit.diameterM())
                .with("reaches", Times.text(reaches));
    }
}
