package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.check.Survey;
import org.ropetwin.core.conductor.ConductorPanel;
import org.ropetwin.core.force.ForcePanel;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.socket.SocketPanel;
import org.ropetwin.core.track.Tally;
import org.ropetwin.core.vibration.VibrationPanel;
import org.ropetwin.core.view.LikeDamage;
import org.ropetwin.core.view.Summary;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.StrengthLeft;

/** Turns a twin's figures into what users see. */
final class Views {
    private Views() {}

    /** {@code whole} runs from the beginning to the end of the period of {@code figures}, and gives the status. */
    static TwinView twin(Figures figures, Figures whole, Judgement judgement) {
        Asset asset = figures.asset();
        State state = figures.state();
        Scope scope = figures.scope();
        Standing standing = Standing.of(whole, judgement);
        Fittings fittings = figures.fittings();
        Survey survey = fittings.survey();
        List<String> unknowns = standing.doubts().stream()
                .map(why -> why.endsWith(".") ? why : why + ".")
                .toList();
        List<TwinView.SocketView> sockets =
                fittings.sockets().stream().map(Fittings.SocketState::view).toList();
        TwinView.Vibration vibration = survey == null
                ? null
                : new TwinView.Vibration(
                        Times.text(survey.window().from()),
                        Times.text(survey.window().to()),
                        survey.estimate());
        return new TwinView(
                asset.id(),
                asset.name(),
                Fields.word(asset.kind()),
                asset.structure(),
                asset.simulated(),
                standing.status(),
                standing.governing(),
                Times.bound(scope.period().from()),
                Times.bound(scope.period().to()),
                scope.asOf() == null ? null : Times.text(scope.asOf()),
                judgement.recounting(),
                !judgement.settled(),
                figures.samples(),
                figures.fatigue(),
                figures.strength(),
                figures.forecast(),
                load(figures),
                figures.segments().stream()
                        .map(segment -> segment.view(state, scope))
                        .toList(),
                figures.channels().stream()
                        .map(channel -> channel.view(state, scope))
                        .toList(),
                sockets,
                fittings.conductor(),
                vibration,
                fittings.baseline(),
                Stream.of(
                                sockets.stream().map(SocketPanel::of),
                                Stream.ofNullable(fittings.conductor()).map(ConductorPanel::of),
                                Stream.ofNullable(vibration).map(VibrationPanel::of),
                                Stream.ofNullable(fittings.baseline()).map(ForcePanel::of))
                        .flatMap(panels -> panels)
                        .toList(),
                judgement.alerts(),
                unknowns,
                notes(figures, unknowns));
    }

    /** A period that is asked for has the peak of whichever rope bore it; the whole life, that of the ropes in place. */
    private static TwinView.@Nullable Load load(Figures figures) {
        Scope scope = figures.scope();
        long installed = figures.segments().stream()
                .mapToLong(segment -> segment.life().period().from())
                .min()
                .orElseThrow();
        Period period = scope.period().from() != Times.DAWN
                ? scope.period()
                : scope.period().within(new Period(installed, Times.END));
        Double limitN = weakest(figures.segments().stream().map(SegmentFigures::strength))
                .map(strengthN -> strengthN * figures.asset().limits().tension())
                .orElse(null);
        return figures.loadChannel()
                .map(channel -> load(figures.state(), scope, channel.channel().name(), period, limitN))
                .orElse(null);
    }

    static TwinView.@Nullable Load load(
            State state, Scope scope, String channel, Period period, @Nullable Double limitN) {
        Tally tally = state.tracks.get(channel).history().running(period);
        if (!tally.extremes().any()) {
            return null;
        }
        double peakN = tally.extremes().max();
        long time = tally.extremes().maxTime();
        // One solve in the thread of a question is better than a safety factor that is missing or of another time.
        Scope solving = new Scope(scope.period(), scope.asOf(), scope.now(), scope.live(), true, scope.supposed());
        Double strengthN = weakest(state.asset().segments().stream().map(segment -> {
                    Life life = state.plan().lifeAt(segment, time);
                    StrengthFigures then = StrengthFigures.at(state, life, scope, time);
                    return then.isPending() && !then.equals(StrengthFigures.of(state, life, scope))
                            ? StrengthFigures.at(state, life, solving, time)
                            : then;
                }))
                .orElse(null);
        return new TwinView.Load(
                tally.latest(),
                Times.text(tally.lastTime(Tally.Kind.COUNTED)),
                peakN,
                Times.text(time),
                limitN,
                strengthN,
                strengthN == null || peakN <= 0 ? null : strengthN / peakN);
    }

    /** Empty if the strength of any is not known. */
    private static Optional<Double> weakest(Stream<StrengthFigures> segments) {
        List<@Nullable Double> all = segments.map(StrengthFigures::strengthN).toList();
        return all.stream().anyMatch(Objects::isNull)
                ? Optional.empty()
                : all.stream().min(Double::compare);
    }

    private static List<String> notes(Figures figures, List<String> unknowns) {
        List<String> notes = new ArrayList<>();
        if (figures.asset().simulated()) {
            notes.add("This asset and its data are simulated.");
        }
        notes.addAll(unknowns);
        notes.addAll(figures.state().plan().calibrationWarnings());
        for (ChannelFigures each : figures.channels()) {
            String name = each.channel().name();
            Tally tally = each.tally();
            if (tally.of(Tally.Kind.MISSING) > 0) {
                notes.add(name + ": " + Words.count(tally.of(Tally.Kind.MISSING), "missing value")
                        + " skipped; counting carries on across them.");
            }
            if (each.track().conflicts().count() > 0) {
                notes.add(name + ": " + Words.count(each.track().conflicts().count(), "sample")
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
            if (each.channel().measures().isLoad() && !figures.governs(name)) {
                notes.add(name + ": is watched for overload, but its cycles count for no segment.");
            }
        }
        return notes;
    }

    static Summary summary(Figures figures, Judgement judgement) {
        Asset asset = figures.asset();
        Standing standing = Standing.of(figures, judgement);
        TwinView.Fatigue fatigue = figures.fatigue();
        StrengthLeft strength = figures.strength();
        TwinView.Forecast forecast = figures.forecast();
        Tally load = figures.loadChannel().map(ChannelFigures::tally).orElse(null);
        long last = load != null
                ? ChannelFigures.lastValue(load)
                : figures.channels().stream()
                        .mapToLong(each -> ChannelFigures.lastValue(each.tally()))
                        .max()
                        .orElse(Times.DAWN);
        Survey survey = figures.fittings().survey();
        // The last value that was counted is no longer the tension once a dead sensor has taken over.
        Double tensionN = load == null
                ? survey == null ? null : survey.estimate().tensionN()
                : load.extremes().any() && load.lastTime(Tally.Kind.COUNTED) == last
                        ? Double.valueOf(load.latest())
                        : null;
        boolean summed = asset.conductor() == null
                && (fatigue.priorDamage() > 0
                        || (load != null && load.extremes().any()));
        return new Summary(
                asset.id(),
                asset.name(),
                Fields.word(asset.kind()),
                asset.structure(),
                asset.simulated(),
                standing.status(),
                standing.governing(),
                figures.samples(),
                Times.bound(last),
                tensionN,
                summed ? fatigue.damage() : null,
                summed ? fatigue.factoredDamage() : null,
                strength.state(),
                strength.ratio(),
                strength.residualN(),
                strength.atMost(),
                fatigue.coverage(),
                forecast == null ? null : forecast.likely(),
                forecast != null && forecast.shortRecord(),
                forecast != null && forecast.usedUp(),
                forecast != null && forecast.mayBeUsedUp(),
                LikeDamage.sumOf(figures.segments().stream().map(SegmentFigures::fatigue)),
                judgement.alerts().size(),
                asset.drawing(),
                Times.text(figures.scope().now()));
    }
}
