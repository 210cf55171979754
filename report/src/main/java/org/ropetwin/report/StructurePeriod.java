package org.ropetwin.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.asset.TrackChannels;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Answers.Events.Entry;
import org.ropetwin.core.view.BridgeView;
import org.ropetwin.core.view.FloaterView;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.StructureView;
import org.ropetwin.core.view.TwinView.ChannelView;
import org.ropetwin.report.plot.Plot;

/** What a structure's twin says about the report's period. In a report on one rope, only what bears on the channels that it uses. */
final class StructurePeriod {
    private static final int SERIES_POINTS = 600;

    /** The keys of a ledger entry that say what it is about. */
    private record Subject(
            @Nullable String channel, @Nullable String of) {}

    final StructureView state;
    final Shown shown;
    final List<ChannelView> channels;
    final List<Panel> panels;
    final List<Entry> events;
    final List<Alert> alerts;
    private final AnswerSource twins;
    private final String key;
    private final Question.When during;
    private final List<AssetPeriod> ropes;

    /** Empty if the structure had no twin at the time asked about, or the one rope uses nothing of it. */
    static Optional<StructurePeriod> behind(AnswerSource twins, List<AssetPeriod> ropes, Report.Scope scope) {
        boolean whole = scope.structure() != null;
        String name = whole ? scope.structure() : ropes.get(0).period.structure();
        if (name == null || (!whole && ropes.get(0).sharedChannels().isEmpty()) || !twins.hasTwinOfStructure(name)) {
            return Optional.empty();
        }
        String key = Structures.key(name);
        Long asOf = scope.when().asOf();
        if (asOf != null
                && twins.ask(key, new Question.Events(Question.When.NOW)).events().stream()
                        .allMatch(entry -> Times.parse("recorded", entry.recorded()) > asOf)) {
            return Optional.empty();
        }
        return Optional.of(new StructurePeriod(twins, key, ropes, scope.when(), whole));
    }

    private StructurePeriod(
            AnswerSource twins, String key, List<AssetPeriod> ropes, Question.When during, boolean whole) {
        this.twins = twins;
        this.key = key;
        this.ropes = ropes;
        shown = ropes.get(0).shown;
        this.during = during;
        state = twins.ask(key, new Question.Structure(during));
        // A line's estimate rests on all of its floater's motion.
        boolean all = whole || (state.floater() != null && ropes.get(0).period.mooring() != null);
        Predicate<String> wanted = all ? channel -> true : ropes.get(0).sharedChannels()::contains;
        panels = all ? state.panels() : List.of();
        channels = state.channels().stream()
                .filter(channel -> wanted.test(channel.name()))
                .toList();
        List<Entry> ledger = twins.ask(key, new Question.Events(new Question.When(Period.ALL, during.asOf())))
                .events();
        events = all ? ledger : bearingOn(wanted, ledger);
        alerts = twins.ask(key, new Question.Alerts(during, true)).alerts().stream()
                .filter(alert -> wanted.test(alert.subject()))
                .toList();
    }

    private static List<Entry> bearingOn(Predicate<String> wanted, List<Entry> ledger) {
        Map<String, Entry> kept = new LinkedHashMap<>();
        for (Entry entry : ledger) {
            Subject subject = Json.MAPPER.convertValue(entry.body(), Subject.class);
            boolean bears = entry.upload() != null
                    ? entry.upload().channels().stream()
                            .anyMatch(fed -> fed.ropes() == null && wanted.test(fed.channel()))
                    : subject.of() != null
                            ? kept.containsKey(subject.of())
                            : subject.channel() == null || wanted.test(subject.channel());
            if (bears) {
                kept.put(entry.id(), entry);
            }
        }
        return List.copyOf(kept.values());
    }

    String alertsTitle() {
        return "Alerts of its sensors"
                + (state.floater() != null ? " and its position" : state.bridge() != null ? " and its deck" : "");
    }

    String title() {
        return "The structure " + state.name();
    }

    /** A floater's track, or a bridge's deviations. */
    List<Plot> plans() {
        BridgeView bridge = state.bridge();
        return bridge == null || bridge.firstDay() == null || panels.isEmpty() ? track() : List.of(deviations(bridge));
    }

    /** The stays that have left the baseline stand out from the rest, whose range is a band. */
    private static Plot deviations(BridgeView bridge) {
        double[] days = IntStream.range(0, bridge.stays().get(0).deviations().size())
                .asDoubleStream()
                .toArray();
        Plot plot = new Plot("Deviations from the learned baseline", "Days from " + bridge.firstDay(), "Deviation (%)")
                .size(2 * ReportPlots.WIDTH, ReportPlots.HEIGHT);
        List<double[]> others = bridge.stays().stream()
                .filter(stay -> stay.cause() == null)
                .map(StructurePeriod::percentages)
                .toList();
        Function<BinaryOperator<Double>, double[]> edge = pick -> Arrays.stream(days)
                .map(day -> others.stream()
                        .map(stay -> stay[(int) day])
                        .filter(Double::isFinite)
                        .reduce(pick)
                        .orElse(Double.NaN))
                .toArray();
        plot.band("The stays with no change of their own", days, edge.apply(Math::min), edge.apply(Math::max));
        bridge.stays().stream()
                .filter(stay -> stay.cause() != null)
                .forEach(stay -> plot.line(stay.asset(), days, percentages(stay)));
        return plot;
    }

    private static double[] percentages(BridgeView.StayDeviations stay) {
        return stay.deviations().stream()
                .mapToDouble(share -> share == null ? Double.NaN : 100 * share)
                .toArray();
    }

    private List<Plot> track() {
        FloaterView floater = state.floater();
        if (floater == null || floater.track().isEmpty() || panels.isEmpty()) {
            return List.of();
        }
        List<FloaterView.Fix> track = floater.track();
        return List.of(
                new Plot("The floater's track from " + shown.time(track.get(0).time()), "x (m)", "y (m)")
                        .size(2 * ReportPlots.WIDTH, ReportPlots.HEIGHT)
                        .points(
                                "Mean of a minute",
                                track.stream().mapToDouble(FloaterView.Fix::x).toArray(),
                                track.stream().mapToDouble(FloaterView.Fix::y).toArray())
                        .points("At rest", new double[1], new double[1]));
    }

    List<Plot> histories() {
        return channels.stream()
                .filter(channel -> channel.samples() > 0
                        && (channel.structure() == null || channel.name().equals(TrackChannels.OFFSET)))
                .map(channel -> ReportPlots.readings(
                        twins.ask(key, new Question.Series(during, channel.name(), SERIES_POINTS)),
                        channel.measures(),
                        shown))
                .toList();
    }

    Iterable<Answers.SamplePage> samples(ChannelView channel) {
        return SamplePages.of(twins, key, channel, during);
    }

    /** Which ropes of the report take which channel. */
    List<String> uses() {
        List<String> uses = new ArrayList<>();
        for (ChannelView channel : channels) {
            List<String> users = ropes.stream()
                    .filter(rope -> rope.sharedChannels().contains(channel.name()))
                    .map(rope -> rope.id)
                    .toList();
            if (!users.isEmpty()) {
                uses.add(channel.name() + " is used by " + String.join(", ", users)
                        + ". Its corrections act in their figures too.");
            }
        }
        return uses;
    }

    /** Those that no rope's row shows. */
    List<Alert> openAlerts() {
        return alerts.stream()
                .filter(alert ->
                        alert.state() != Alert.State.CLOSED && alert.severity().above(Severity.INFO))
                .toList();
    }
}
