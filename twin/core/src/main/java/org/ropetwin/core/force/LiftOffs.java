package org.ropetwin.core.force;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.ledger.Entry;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.StepMeans;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.vibration.VibrationLog;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;
import org.ropetwin.core.view.Severity;

/** A stay's lift-off tests and surveys, each against what its sensor read then. */
record LiftOffs(Evaluation evaluation) {
    /** The jack changes what a load cell reads, so the hours about the test stand for it, and not the minute. */
    private static final long ABOUT = 2 * Times.HOUR;

    /** Our proposal for what traffic and temperature do in that time, as a share of the force. */
    private static final double MEANWHILE = 0.01;

    /** Our proposal. */
    private static final double CRITICAL = 0.2;

    private record Compared(
            Statement.LiftOff test, @Nullable Double sensorN, long recorded) {
        @Nullable
        Double difference() {
            return sensorN == null ? null : sensorN / test.forceN() - 1;
        }

        Severity severity() {
            return Math.abs(Objects.requireNonNullElse(difference(), 0.0)) >= CRITICAL
                    ? Severity.CRITICAL
                    : Severity.WARNING;
        }

        double usage() {
            return Math.abs(Objects.requireNonNullElse(difference(), 0.0)) / (test.uncertainty() + MEANWHILE);
        }
    }

    private List<Compared> all() {
        return evaluation.state().plan().stayWork().liftOffs().stream()
                .filter(test -> evaluation.scope().untilEnd().holds(test.time()))
                .map(this::compare)
                .toList();
    }

    private Compared compare(Statement.LiftOff test) {
        TwinState state = evaluation.state();
        Period about = new Period(test.time() - ABOUT, test.time() + ABOUT);
        Signal load = state.lineSignal().orElse(null);
        Samples means = load == null
                ? state.monitor(VibrationLog.class).hourlyForces(about)
                : state.remember(
                        "lift-off " + test.time(),
                        load.versionUntil(about.to()),
                        () -> StepMeans.of(load.history(), about, 10 * Times.MINUTE));
        double[] sorted = Arrays.stream(means.values()).sorted().toArray();
        long stated = state.ledger().entries().stream()
                .filter(entry -> entry.statement().equals(test))
                .mapToLong(Entry::recorded)
                .findFirst()
                .orElse(test.time());
        return new Compared(test, sorted.length == 0 ? null : sorted[sorted.length / 2], stated);
    }

    private String sensor() {
        return evaluation.asset().loadChannel().orElse("the vibration");
    }

    private Optional<Compared> latest(List<Compared> all) {
        // A new sensor is not judged by a test of the old one.
        long fitted = evaluation
                .asset()
                .loadChannel()
                .map(channel -> evaluation
                        .state()
                        .plan()
                        .sensorSince(channel, evaluation.scope().moment()))
                .orElse(Times.DAWN);
        return all.stream()
                .filter(each -> each.sensorN() != null && each.test().time() >= fitted)
                .reduce((earlier, later) -> later);
    }

    void judge(Assessments out) {
        if (evaluation.state().plan().stayWork().liftOffs().isEmpty()) {
            return;
        }
        Compared off = latest(all())
                .filter(each -> each.usage() > 1 && !evaluation.isRetired())
                .orElse(null);
        Supplier<Condition.Detail> detail = () -> describe(Objects.requireNonNull(off));
        out.add(
                ForceRule.LIFT_OFF_MISMATCH,
                sensor(),
                off == null ? null : off.severity(),
                detail,
                () -> evaluation.state().signals.stale()
                        ? Condition.Course.UNDECIDED
                        : off == null
                                ? Condition.Course.NONE
                                : Condition.Course.of(Excursion.at(
                                        new Period(off.test().time(), Times.END),
                                        new Excursion.Moment(off.test().time(), off.recorded()),
                                        Excursion.Phase.ACTIVE,
                                        new Level(off.severity(), Math.floor(off.usage())),
                                        detail)));
    }

    private Condition.Detail describe(Compared off) {
        return Condition.Detail.of("The test of " + Times.date(off.test().time()) + " found "
                        + Words.kilonewtons(off.test().forceN()) + ", and " + sensor() + " gave "
                        + Words.kilonewtons(Objects.requireNonNull(off.sensorN())) + ". Check the test, or calibrate")
                .with("testN", off.test().forceN())
                .with("sensorN", off.sensorN())
                .with("usage", off.usage());
    }

    Optional<Panel> panel() {
        List<Compared> all = all();
        return all.isEmpty()
                ? Optional.empty()
                : Optional.of(new Panel(
                        "lift-off",
                        "Lift-off tests and surveys",
                        List.of(new PanelTable<>("tests", all)
                                .time(
                                        "time",
                                        "When",
                                        each -> Times.text(each.test().time()))
                                .text(
                                        "method",
                                        "Method",
                                        each -> Fields.word(each.test().method()))
                                .figure(
                                        "forceN",
                                        "Found",
                                        "N",
                                        each -> each.test().forceN())
                                .figure(
                                        "uncertainty",
                                        "Good to",
                                        Panel.Column.SHARE,
                                        each -> each.test().uncertainty())
                                .figure("sensorN", "By " + sensor(), "N", Compared::sensorN)
                                .figure("difference", "Difference", Panel.Column.SHARE, Compared::difference)
                                .upright()),
                        List.of(),
                        List.of(
                                "The sensor's figure is its median over the two hours either side, with its calibrations. It may differ by the test's uncertainty and 1 % more, which is our proposal."),
                        Stream.concat(
                                        latest(all)
                                                .filter(each -> each.usage() > 1)
                                                .map(off -> offer(off, all))
                                                .stream(),
                                        Stream.of(all.get(all.size() - 1))
                                                .filter(last -> last.sensorN() == null)
                                                .map(
                                                        last ->
                                                                "The sensor gave nothing at the last test, so that is compared with nothing and raises no alert. Judge its force yourself."))
                                .toList()));
    }

    /** One test cannot tell a gain from an offset. A gain also raises the ranges where the sensor reads low, which is the safe side; where it reads high, an offset is. */
    private String offer(Compared off, List<Compared> all) {
        double sensorN = Objects.requireNonNull(off.sensorN());
        double gain = off.test().forceN() / sensorN;
        String channel = evaluation.asset().loadChannel().orElse(null);
        if (channel == null) {
            return "The force from vibration goes with the mass. To match the last test, multiply vibration.mass by "
                    + Words.number(gain) + ", or check the free length.";
        }
        String from = all.stream()
                .filter(each -> each.sensorN() != null
                        && each.usage() <= 1
                        && each.test().time() < off.test().time())
                .reduce((earlier, later) -> later)
                .map(sound -> " from=" + Times.text(sound.test().time() + ABOUT))
                .orElse("");
        boolean byGain = gain > 1 || evaluation.asset().channel(channel).unit().dimension() != Dimension.FORCE;
        return "To match the last test, record: calibration channel=" + channel + from
                + (byGain
                        ? " gain=" + Words.number(gain)
                        : " 'offset=" + Words.kilonewtons(off.test().forceN() - sensorN) + "'")
                + " combine=true. One test cannot tell a gain from an offset, nor since when the sensor has been out. If it drifted, give a later from.";
    }
}
