package org.ropetwin.core.overload;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.EstimatedChannels;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.review.PeakCheck;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.strength.DamageHistory;
import org.ropetwin.core.strength.RopeStrength;
import org.ropetwin.core.view.Severity;

/** Every load channel against the strength that the rope had at the time of each sample. */
record TensionRules(Assessments rules, JudgedRope rope) {
    private static final Rule RULE = OverloadRule.OVERLOAD;

    void judge() {
        Signal governing = rope.load();
        Tally load = governing == null ? null : soFar(governing, rope::loadSoFar);
        if (governing != null && load != null) {
            judge(
                    governing,
                    load,
                    rope.name(),
                    rope.of()
                            + (rope.state().asset().isEstimated(rope.life().segment())
                                    ? ", as estimated from motion,"
                                    : ""));
            DamageHistory damage = DamageHistory.of(
                    rope.state(), rope.life(), rope.evaluation().scope());
            if (damage != null && load.extremes().any() && !lacksHistory()) {
                // The safety factor at the peak needs this solve, which is better done here than in each question.
                damage.at(damage.stepAt(load.extremes().maxTime()))
                        .strength(rope.evaluation().scope().solveNow());
            }
        }
        for (Channel other : rope.evaluation().asset().channels().values()) {
            // A segment's estimated tension is highest at its upper end.
            boolean lower = other.name().equals(EstimatedChannels.TOUCHDOWN)
                    || other.name().equals(EstimatedChannels.ANCHOR);
            if (other.measures().isLoad()
                    && !(other.isEstimated() && lower)
                    && !rope.evaluation().asset().isGoverning(other.name())
                    && rope.state().plan().under(other).index()
                            == rope.life().segment().index()) {
                Signal signal = rope.state().signals.get(other.name());
                Tally own = soFar(signal, () -> signal.history().running(period()));
                judge(signal, own, "channel " + other.name(), " on " + other.name());
            }
        }
    }

    private Period period() {
        return rope.life().period().within(rope.evaluation().scope().untilEnd());
    }

    private boolean lacksHistory() {
        return rope.state().outage.waits(TensionRules.class);
    }

    /** The tally of the rope's life. If that waits for the archive, that of its newest hour, so that new samples are still judged. */
    private Tally soFar(Signal signal, Supplier<@Nullable Tally> whole) {
        if (lacksHistory()) {
            return signal.history()
                    .tally(period().within(new Period(Times.floor(signal.last(), Times.HOUR), Times.END)));
        }
        return rope.state().outage.asPart(TensionRules.class, () -> Objects.requireNonNull(whole.get()));
    }

    private void judge(Signal signal, Tally load, String subject, String where) {
        Limits limits = rope.limits();
        BiFunction<Double, Double, Detail> describe = (peakN, limitN) -> Detail.of("Tension" + where + " reached "
                        + Words.kilonewtons(peakN) + "; the limit is " + Words.kilonewtons(limitN) + ", "
                        + Words.percent(limits.tension()) + " of the strength")
                .with("tensionN", peakN)
                .with("limitN", limitN)
                .with("usage", peakN / Math.max(limitN, 1));
        double intactN = rope.state().plan().breakingLoadN(rope.life());
        double limitN = limits.tension()
                * Objects.requireNonNullElse(RopeStrength.of(rope).strengthN(), intactN);
        rules.add(
                rope,
                RULE,
                subject,
                load.extremes().any() && load.latest() > limitN ? Severity.CRITICAL : null,
                () -> describe.apply(load.latest(), limitN),
                rules.review(
                        () -> new PeakCheck(
                                rope.id(RULE, signal.channel()),
                                signal,
                                rope.life().period(),
                                lacksHistory()
                                        ? Double.POSITIVE_INFINITY
                                        : load.extremes().max(),
                                limit(intactN),
                                limits.deadband(),
                                describe),
                        rope.ended()));
    }

    private PeakCheck.Limit limit(double intactN) {
        Limits limits = rope.limits();
        DamageHistory history =
                DamageHistory.of(rope.state(), rope.life(), rope.evaluation().scope());
        if (history == null) {
            return new PeakCheck.Fixed(limits.tension() * intactN, limits.deadband());
        }
        boolean stale = history.isStale();
        Fingerprints fingerprints = rope.state()
                .remember(
                        rope.id(RULE, "limit"),
                        List.of(history, stale),
                        () -> history.fingerprints(
                                Fingerprints.hash(limits.tension(), limits.deadband(), intactN, stale ? 1 : 0)));
        double leastN = limits.tension()
                * Math.min(
                        intactN * history.leastRatio(history.last()),
                        Objects.requireNonNullElse(RopeStrength.of(rope).strengthN(), intactN));
        return new ByDamage(
                history,
                fingerprints,
                leastN,
                limits.tension(),
                intactN,
                stale,
                rope.evaluation().scope().solveNow());
    }

    /** While the strength is not known, the intact rope's limit still applies. */
    private record ByDamage(
            DamageHistory history,
            Fingerprints fingerprints,
            double leastN,
            double share,
            double intactN,
            boolean stale,
            boolean solveNow)
            implements PeakCheck.Limit {

        @Override
        public long until(long time) {
            return history.endOf(history.stepAt(time));
        }

        @Override
        public PeakCheck.Stage at(long time) {
            RopeStrength strength =
                    history.at(stale ? -1 : history.stepAt(time)).strength(solveNow);
            return new PeakCheck.Stage(
                    share * Objects.requireNonNullElse(strength.strengthN(), intactN), !stale && !strength.isPending());
        }
    }
}
