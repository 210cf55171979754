package org.ropetwin.core.socket;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Excursion.Moment;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.review.PeakCheck;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.Severity;

/** The rules on the sockets at one rope's ends: their stress, and the slip of their cones. */
record SocketRules(Assessments rules, JudgedRope rope) {

    void judge() {
        Asset asset = rope.evaluation().asset();
        SocketSection.of(asset).forEach((end, spec) -> {
            if (rope.life().segment().index()
                    != SocketSection.segmentAt(end, asset.segments()).index()) {
                return;
            }
            String name = "socket " + end;
            stress(name, spec);
            List<Channel> gauges = SocketSection.gauges(asset, end);
            for (Channel gauge : gauges) {
                slip(
                        gauge.equals(gauges.get(0)) ? name : name + " (" + gauge.name() + ")",
                        spec,
                        rope.state().signals.get(gauge.name()));
            }
        });
    }

    private void stress(String name, SocketSpec spec) {
        Signal signal = rope.load();
        Tally load = rope.loadSoFar();
        if (signal == null || load == null) {
            return;
        }
        double deadband = rope.limits().deadband();
        // Every stress in the socket is proportional to the tension.
        PeakCheck.Fixed allowed = rope.state()
                .remember(
                        "allowed " + name,
                        name,
                        () -> new PeakCheck.Fixed(1e6 / spec.check(1e6).utilisation(), deadband));
        BiFunction<Double, Double, Detail> describe = (peakN, limitN) -> Detail.of("At " + Words.kilonewtons(peakN)
                        + ", " + name + " is at " + Words.percent(peakN / limitN) + " of its allowable stress")
                .with("tensionN", peakN)
                .with("limitN", limitN)
                .with("usage", peakN / limitN)
                .with("equivalentStressPa", spec.check(peakN).equivalentStressPa())
                .with("allowableStressPa", spec.allowableStressPa());
        rules.add(
                rope,
                SocketRule.SOCKET_STRESS,
                name,
                load.extremes().any() && load.latest() > allowed.leastN() ? Severity.CRITICAL : null,
                () -> describe.apply(load.latest(), allowed.leastN()),
                rules.review(
                        () -> new PeakCheck(
                                rope.id(SocketRule.SOCKET_STRESS, name + " " + signal.channel()),
                                signal,
                                rope.life().period(),
                                load.extremes().max(),
                                allowed,
                                deadband,
                                describe),
                        rope.ended()));
    }

    private static @Nullable Level level(Tally slip, SocketSpec spec) {
        double slipM = slip.extremes().max();
        return slipM > spec.slipLimitM()
                ? new Level(Severity.CRITICAL, Math.floor(10 * slipM / spec.slipLimitM()))
                : null;
    }

    private void slip(String name, SocketSpec spec, Signal gauge) {
        Period life = rope.life().period();
        Tally slip =
                gauge.history().running(life.within(rope.evaluation().scope().untilEnd()));
        double slipM = slip.extremes().max();
        Level level = level(slip, spec);
        Supplier<Detail> detail = () -> Detail.of("The cone of " + name + " has slipped " + Words.millimetres(slipM)
                        + "; the limit is " + Words.millimetres(spec.slipLimitM()))
                .with("slipM", slipM)
                .with("limitM", spec.slipLimitM())
                .with("usage", slipM / spec.slipLimitM());
        Moment latest = new Moment(slip.extremes().maxTime(), slip.lastRecorded());
        Function<@Nullable Level, Moment> onset =
                accepted -> rope.firstTime(gauge, SocketRule.SOCKET_SLIP, Optional.ofNullable(accepted), tally -> {
                            Level then = level(tally, spec);
                            return then != null && then.worseThan(accepted);
                        })
                        .orElse(latest);
        rules.add(
                rope,
                SocketRule.SOCKET_SLIP,
                name,
                level == null ? null : level.severity(),
                detail,
                () -> gauge.isStale()
                        ? Course.UNDECIDED
                        : level == null
                                ? Course.NONE
                                : Course.of(new Excursion(
                                        new Period(life.from(), slip.last() + 1),
                                        onset,
                                        latest,
                                        rope.phase(true),
                                        level,
                                        slipM,
                                        0,
                                        detail)));

        SlipGrowthCheck growth = new SlipGrowthCheck(
                rope.id(SocketRule.SOCKET_SLIP_GROWTH, gauge.channel()), name, gauge, life, spec, rope.limits());
        double growthM = rope.ended() ? 0 : SocketFigures.growthM(rope.state(), gauge, life, spec, slip);
        rules.add(
                rope,
                SocketRule.SOCKET_SLIP_GROWTH,
                name,
                growthM > spec.slipGrowthLimitM() ? Severity.WARNING : null,
                () -> growth.describe(growthM),
                rules.review(() -> growth, rope.ended()));
    }
}
