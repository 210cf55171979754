package org.ropetwin.core.twin;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.ledger.DefinitionDoubts;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.track.Tally;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.vibration.StayForce;

/**
 * Why a twin cannot vouch for its rope. It is OK only if every rule that applies was judged, on data that is present, recent
 * and sufficient.
 *
 * @param ofDefinition those that leave all its figures without meaning
 * @param all with those first
 */
record Doubts(List<String> ofDefinition, List<String> all) {
    /** With less of the time measured, the rest cannot be estimated from it well enough to sign. */
    private static final double LEAST_COVERAGE = 0.5;

    /** Unmeasured time that is shorter than this is no ground for doubt by itself. */
    private static final double GRACE_SECONDS = 600;

    static Doubts of(Figures figures, Judgement judgement) {
        State state = figures.state();
        long moment = state.moment(figures.scope());
        List<String> ofDefinition = state.remember(
                "definition doubts",
                figures.segments().stream()
                        .map(segment -> segment.life().period())
                        .toList(),
                () -> DefinitionDoubts.of(state.plan(), moment));
        Set<String> all = new LinkedHashSet<>(ofDefinition);
        all.addAll(SensorRules.unread(state.plan()));
        if (judgement.recounting()) {
            all.add("A correction or a back-fill is being worked through");
        }
        figures.segments().stream()
                .map(segment -> segment.strength().view())
                .filter(strength -> strength.ratio() == null)
                .forEach(strength -> all.add(strength.notes().get(0)));
        if (!judgement.settled() && all.isEmpty()) {
            all.add(
                    DropRules.isWaiting(figures)
                            ? "The tension has dropped, and the neighbours' data is awaited"
                            : "The beam model is being solved for earlier damage");
        }
        figures.channels().forEach(channel -> sensor(figures, channel).ifPresent(all::add));
        force(figures).ifPresent(all::add);
        figures.segments().forEach(segment -> fatigue(figures, segment).ifPresent(all::add));
        return new Doubts(ofDefinition, List.copyOf(all));
    }

    private static Optional<String> sensor(Figures figures, ChannelFigures channel) {
        String name = channel.channel().name();
        Optional<String> clock = figures.state()
                .clock(name)
                .fault()
                .filter(fault ->
                        fault.lasts() && fault.began() <= figures.scope().moment())
                .map(fault -> fault.describe(name));
        if (clock.isPresent() || !isNeeded(figures, channel)) {
            return clock;
        }
        return Optional.ofNullable(
                switch (channel.state()) {
                    case NO_READINGS -> "No readings from " + name + " yet";
                    case SILENT -> "Nothing from " + name + " since " + Times.text(channel.lastNews(figures.scope()));
                    case MIXED -> "The latest readings of " + name + " zigzag as if from two loggers";
                    case DROPOUT, OUT_OF_RANGE, EXCLUDED, FLAT ->
                        "The latest readings of " + name + " cannot be used ("
                                + channel.state().word().replace('-', ' ') + ")";
                    case SOUND ->
                        readsNothing(figures, channel)
                                ? name + " has never read a load. Check the sensor and the unit"
                                : null;
                });
    }

    /** Whether a rule that applies depends on it. */
    private static boolean isNeeded(Figures figures, ChannelFigures each) {
        Asset asset = figures.asset();
        Channel channel = each.channel();
        return switch (channel.measures()) {
            case TENSION, STRAIN -> figures.governs(channel.name());
            case SOCKET_SLIP -> true;
            case BROKEN_WIRES -> each.silentAfter() != Times.END || each.state() != TwinView.ChannelState.NO_READINGS;
            case ACCELERATION ->
                figures.loadChannel().isEmpty()
                        && asset.channels(channel.measures()).get(0).equals(channel);
            case TEMPERATURE ->
                asset.channels().values().stream()
                                .anyMatch(other -> other.gauge() != null
                                        && figures.governs(other.name())
                                        && channel.name().equals(other.gauge().temperatureChannel()))
                        || ((asset.conductor() != null
                                        || (asset.baseline() != null
                                                && asset.baseline().needsTemperature()))
                                && Fittings.thermometer(figures.state())
                                        .filter(each.track()::equals)
                                        .isPresent());
        };
    }

    /** A crane's rope may hang idle. Any other carries a load. */
    private static boolean readsNothing(Figures figures, ChannelFigures channel) {
        Plan plan = figures.state().plan();
        return channel.channel().measures() == Channel.Measures.TENSION
                && figures.asset().kind() != Asset.Kind.HOIST_ROPE
                && channel.tally().extremes().max()
                        <= Meters.DEAD_BELOW
                                * plan.breakingLoadN(plan.lifeAt(
                                        plan.under(channel.channel()),
                                        channel.tally().last()));
    }

    private static Optional<String> force(Figures figures) {
        Fittings fittings = figures.fittings();
        StayForce survey = fittings.survey() == null ? null : fittings.survey().estimate();
        if (figures.loadChannel().isEmpty() && (survey == null || survey.tensionN() == null)) {
            return Optional.of("The load is not measured");
        }
        if (figures.asset().baseline() != null && fittings.baseline() == null) {
            return Optional.of(
                    "The force is not compared with its baseline: that needs a force, and a temperature from the six"
                            + " hours before it if per-kelvin is set");
        }
        TwinView.Baseline baseline = fittings.baseline();
        Double marginN = survey == null || figures.loadChannel().isPresent() ? null : survey.uncertaintyN();
        return baseline != null && marginN != null && marginN > baseline.tolerance() * baseline.expectedN()
                ? Optional.of("The force from vibration is known to " + Words.kilonewtons(marginN)
                        + ", which is more than the baseline's tolerance")
                : Optional.empty();
    }

    /** An estimate raises no alert and discards no rope. It only keeps the twin from saying OK. */
    private static Optional<String> fatigue(Figures figures, SegmentFigures segment) {
        FatigueSpec spec = segment.life().fatigue();
        Tally load = segment.load();
        if (spec == null) {
            return Optional.empty();
        }
        String of = figures.segments().size() > 1
                ? " of " + segment.life().segment().name()
                : "";
        if (load == null) {
            return Optional.of("No channel measures the load cycles" + of + ", so fatigue is not judged");
        }
        if (load.isEmpty() && segment.life().period().from() != Times.DAWN) {
            return Optional.of("There are no readings of the new rope" + of + " yet");
        }
        TwinView.Fatigue fatigue = segment.fatigue();
        Limits limits = figures.asset().limits();
        double unconverted = spec.rule().factored(spec.prior().atMost() - spec.priorDamage());
        // The time since the last sample was service too, though the coverage leaves it out.
        double unmeasured = Math.max(
                fatigue.gapSeconds(),
                load.isEmpty() ? 0 : Times.seconds(figures.scope().moment() - load.first() - load.covered()));
        double allowance = load.covered() == 0 || unmeasured < GRACE_SECONDS
                ? fatigue.factoredGapAllowance()
                : Objects.requireNonNullElse(fatigue.measuredFactoredDamage(), 0.0)
                        * unmeasured
                        / Times.seconds(load.covered());
        double estimate = fatigue.factoredDamage() + allowance + unconverted;
        if (FatigueRules.severity(estimate, limits) != FatigueRules.severity(fatigue.factoredDamage(), limits)) {
            return Optional.of(
                    "The factored Miner sum" + of + " is " + Words.number(fatigue.factoredDamage()) + ", but would be "
                            + Words.number(estimate)
                            + (unconverted > allowance
                                    ? " if the prior damage is at its worst on this curve"
                                    : " if the " + Words.duration(unmeasured)
                                            + " without usable samples were like the time measured"));
        }
        String channel = segment.life().segment().channel();
        long sinceCovered = load.lastTime(Tally.Kind.COUNTED) - Math.max(load.lastCovered(), load.first());
        if (Times.seconds(Math.min(load.coarse(), sinceCovered)) >= GRACE_SECONDS) {
            return Optional.of("The samples of " + channel + " are too far apart to show fatigue cycles");
        }
        Double coverage = fatigue.coverage();
        return coverage != null
                        && coverage < LEAST_COVERAGE
                        && fatigue.gapSeconds() >= GRACE_SECONDS
                        && load.extremes().any()
                ? Optional.of("Only " + (coverage < 0.001 ? "a trace" : Words.percent(coverage))
                        + " of the time since monitoring began has usable samples of " + channel
                        + ", so the fatigue damage is not known")
                : Optional.empty();
    }
}
