package org.ropetwin.core.overload;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.EstimatedChannels;
import org.ropetwin.core.estimate.Stations;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.strength.RopeStrength;
import org.ropetwin.core.view.Steps;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.Working;

/** The line's tension against its strength. */
public record OverloadFigures(Evaluation evaluation) implements Figures {
    @Override
    public void assess(Assessments out) {
        out.ropes().forEach(rope -> new TensionRules(out, rope).judge());
    }

    @Override
    public List<Usage> usages() {
        double limit = evaluation.asset().limits().tension();
        List<Usage> all = new ArrayList<>();
        for (JudgedRope rope : evaluation.ropes()) {
            Double residualN = RopeStrength.of(rope).view().residualN();
            Tally load = rope.loadSoFar();
            if (residualN != null
                    && residualN > 0
                    && load != null
                    && load.extremes().any()) {
                double share = load.latest() / residualN;
                all.add(new Usage(
                        OverloadRule.OVERLOAD,
                        rope.name(),
                        null,
                        share / Math.max(limit, 1e-9),
                        () -> "Tension " + Words.percent(share) + " of strength; limit " + Words.percent(limit)
                                + (evaluation.asset().isEstimated(rope.life().segment())
                                        ? ". It is estimated from motion"
                                        : "")));
            }
        }
        return all;
    }

    @Override
    public Set<String> needs() {
        return evaluation.ropes().stream()
                .filter(rope -> !Stations.isCurrent(rope))
                .map(rope -> rope.life().segment().channel())
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }

    /** A period that is asked for has the peak of whichever rope bore it; the whole life, that of the ropes in place. */
    public TwinView.@Nullable Load load() {
        Scope scope = evaluation.scope();
        long installed = evaluation.ropes().stream()
                .mapToLong(rope -> rope.life().period().from())
                .min()
                .orElseThrow();
        Period period = scope.period().from() != Times.DAWN
                ? scope.period()
                : scope.period().within(new Period(installed, Times.END));
        Double limitN = weakest(evaluation.ropes().stream().map(RopeStrength::of))
                .map(strengthN -> strengthN * evaluation.asset().limits().tension())
                .orElse(null);
        return evaluation
                .asset()
                .loadChannel()
                .map(channel -> load(evaluation.state(), scope, channel, period, limitN))
                .orElse(null);
    }

    /** One channel over a period, against the strength that the line had at its peak. */
    public static TwinView.@Nullable Load load(
            TwinState state, Scope scope, String channel, Period period, @Nullable Double limitN) {
        Tally tally = state.signals.get(channel).history().running(period);
        if (!tally.extremes().any()) {
            // A load cell that gave nothing has missed all of the estimate.
            return EstimatedChannels.areIn(state.asset())
                            && !state.asset().channel(channel).isEstimated()
                    ? load(state, scope, EstimatedChannels.FAIRLEAD, period, limitN)
                    : null;
        }
        Optional<Tally> unmeasured = Stations.whileUnmeasured(state, channel, tally, period)
                .filter(estimate -> estimate.extremes().max() > tally.extremes().max());
        double peakN = unmeasured.orElse(tally).extremes().max();
        long time = unmeasured.orElse(tally).extremes().maxTime();
        // One solve in the thread of a question is better than a safety factor that is missing or of another time.
        Scope solving = scope.solvingNow();
        Double strengthN = weakest(state.asset().segments().stream().map(segment -> {
                    Life life = state.plan().lifeAt(segment, time);
                    RopeStrength then = RopeStrength.at(state, life, scope, time);
                    return then.isPending() && !then.equals(RopeStrength.of(state, life, scope))
                            ? RopeStrength.at(state, life, solving, time)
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
                strengthN == null || peakN <= 0 ? null : strengthN / peakN,
                unmeasured.isPresent() || state.asset().channel(channel).isEstimated());
    }

    /** Empty if the strength of any is not known. */
    private static Optional<Double> weakest(Stream<RopeStrength> segments) {
        List<@Nullable Double> all = segments.map(RopeStrength::strengthN).toList();
        return all.stream().anyMatch(Objects::isNull)
                ? Optional.empty()
                : all.stream().min(Double::compare);
    }

    @Override
    public List<Working> workings() {
        TwinView.Load load = load();
        if (load == null) {
            return List.of();
        }
        Steps steps = new Steps();
        if (load.strengthAtPeakN() != null && load.safetyFactor() != null) {
            String then =
                    steps.given("Strength of the weakest segment at the time of the peak", load.strengthAtPeakN(), "N");
            steps.derived(
                    "Safety factor",
                    then + " / " + steps.given("Peak tension", load.peakN(), "N"),
                    load.safetyFactor());
        }
        Double nowN = weakest(evaluation.ropes().stream().map(RopeStrength::of)).orElse(null);
        if (nowN != null && load.limitN() != null) {
            String now = steps.given("Its strength at the end", nowN, "N");
            steps.derived(
                    "Tension limit",
                    now + " × "
                            + steps.given(
                                    "Share of it that is allowed",
                                    evaluation.asset().limits().tension()),
                    load.limitN(),
                    "N");
        }
        return List.of(steps.done("load", null, "Tension and safety factor"));
    }
}
