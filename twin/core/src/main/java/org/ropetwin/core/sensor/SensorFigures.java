package org.ropetwin.core.sensor;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Cause;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.signal.Conditioning;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.TwinView;

/** The state of each channel, and whether those that the other mechanisms need can be relied on. */
public record SensorFigures(Evaluation evaluation, List<ChannelFigures> channels) implements Figures {
    SensorFigures(Evaluation evaluation) {
        this(
                evaluation,
                evaluation.asset().channels().values().stream()
                        .map(channel -> ChannelFigures.of(evaluation.state(), channel, evaluation.scope()))
                        .toList());
    }

    @Override
    public void assess(Assessments out) {
        channels.forEach(new SensorRules(out, evaluation)::judge);
    }

    @Override
    public long clockLag() {
        return channels.stream()
                .mapToLong(each -> evaluation
                        .state()
                        .monitor(LoggerClocks.class)
                        .of(each.channel().name())
                        .lag())
                .max()
                .orElse(0);
    }

    @Override
    public long holdsFor() {
        return channels.stream().mapToLong(ChannelFigures::silentAfter).min().orElse(Times.END) / 2;
    }

    @Override
    public List<Unknown> unknowns() {
        Set<String> needed = new HashSet<>();
        evaluation.figures().forEach(figures -> needed.addAll(figures.needs()));
        for (String name : List.copyOf(needed)) {
            Channel.Gauge gauge = evaluation.asset().channel(name).gauge();
            if (gauge != null && gauge.temperatureChannel() != null) {
                needed.add(gauge.temperatureChannel());
            }
        }
        return channels.stream()
                .flatMap(channel -> unknown(channel, needed).stream())
                .map(why -> new Unknown(Cause.SENSOR, why))
                .toList();
    }

    /** A counter of breaks need not report while it hears none. */
    private static boolean isNeeded(ChannelFigures each, Set<String> needed) {
        return needed.contains(each.channel().name())
                || (each.channel().measures() == Channel.Measures.BROKEN_WIRES
                        && (each.silentAfter() != Times.END || each.state() != TwinView.ChannelState.NO_READINGS));
    }

    private Optional<String> unknown(ChannelFigures channel, Set<String> needed) {
        String name = channel.channel().name();
        Optional<String> clock = evaluation
                .state()
                .monitor(LoggerClocks.class)
                .of(name)
                .fault()
                .filter(fault ->
                        fault.lasts() && fault.began() <= evaluation.scope().moment())
                .map(fault -> fault.describe(name));
        if (clock.isPresent() || channel.channel().isEstimated() || !isNeeded(channel, needed)) {
            return clock;
        }
        return Optional.ofNullable(
                switch (channel.state()) {
                    case NO_READINGS -> "No readings from " + name + " yet";
                    case SILENT ->
                        "Nothing from " + name + " since " + Times.text(channel.lastNews(evaluation.scope()));
                    case MIXED -> "The latest readings of " + name + " zigzag as if from two loggers";
                    case DROPOUT, OUT_OF_RANGE, EXCLUDED, FLAT ->
                        "The latest readings of " + name + " cannot be used ("
                                + channel.state().word().replace('-', ' ') + ")";
                    case SOUND ->
                        readsNothing(channel) ? name + " has never read a load. Check the sensor and the unit" : null;
                });
    }

    /** A crane's rope may hang idle. Any other carries a load. */
    private boolean readsNothing(ChannelFigures channel) {
        Plan plan = evaluation.state().plan();
        return channel.channel().measures() == Channel.Measures.TENSION
                && evaluation.asset().kind() != Asset.Kind.HOIST_ROPE
                && channel.tally().extremes().max()
                        <= Conditioning.DEAD_BELOW
                                * plan.breakingLoadN(plan.lifeAt(
                                        plan.under(channel.channel()),
                                        channel.tally().last()));
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        for (ChannelFigures each : channels) {
            if (each.channel().isEstimated()) {
                continue;
            }
            String name = each.channel().name();
            Tally tally = each.tally();
            if (tally.of(Tally.Kind.MISSING) > 0) {
                notes.add(name + ": " + Words.count(tally.of(Tally.Kind.MISSING), "missing value")
                        + " skipped; counting carries on across them.");
            }
            if (each.signal().conflicts().count() > 0) {
                notes.add(name + ": " + Words.count(each.signal().conflicts().count(), "sample")
                        + " came again with another value; the first stands.");
            }
            if (tally.of(Tally.Kind.MIXED) > 0) {
                notes.add(name + ": " + Words.count(tally.of(Tally.Kind.MIXED), "sample")
                        + " zigzag as if from two loggers. They are counted, so the Miner sum may be far too high.");
            }
            if (tally.of(Tally.Kind.COUNTER_RESET) > 0) {
                notes.add(name + ": the counter fell " + Words.count(tally.of(Tally.Kind.COUNTER_RESET), "time")
                        + ". That is taken as a reset, not a repair.");
            }
            if (each.channel().measures() == Channel.Measures.BROKEN_WIRES && tally.samples() == 0) {
                notes.add(name + ": the counter has sent nothing, so only reported breaks are known.");
            }
            if (each.channel().measures().isLoad() && !evaluation.asset().isGoverning(name)) {
                notes.add(name + ": is watched for overload, but its cycles count for no segment.");
            }
        }
        return notes;
    }
}
