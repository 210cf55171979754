package org.ropetwin.core.corrosion;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.asset.LifeSection;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.mechanics.chain.ChainLoss;
import org.ropetwin.mechanics.fatigue.SnCurve;

/**
 * A chain's diameter through time, and how many times faster it takes damage than at the diameter that its Miner sum assumes. That is
 * never below 1. It equals only itself, and the same object comes again until a finding or the plan changes.
 */
public final class ChainWear {
    public static final ChainWear NONE = new ChainWear(null, List.of(), List.of(), null, 0);

    /** Of the nominal diameter. It keeps the factor finite where a trend runs on for too long. */
    public static final double THINNEST = 0.2;

    private record Bar(SnCurve curve, double nominalM, double assumedM) {}

    /** Chain that has not been measured, and is taken to lose its corrosion allowance over its design life. */
    public record Unmeasured(Place place, long since, double perYearM, DiameterLimit limit) {
        public double diameterAt(long time) {
            return Math.max(0, limit.nominalM() - perYearM * WearTrend.years(Math.max(0, time - since)));
        }

        public long reachesLimit() {
            return WearTrend.whenLost(since, limit.nominalM() - limit.diameterM(), perYearM);
        }
    }

    /** When the first place reaches its limit: the 5, 50 and 95 % dates. {@link Times#END} is never. */
    public record LimitDates(long earliest, long likely, long latest) {}

    private final @Nullable Bar bar;
    private final List<WearTrend> trends;
    private final List<Polyline> thinnest;
    private final @Nullable Unmeasured unmeasured;
    private final double fastestPerYearM;
    private final @Nullable LimitDates limitDates;
    private final long allowanceReachesLimit;

    private ChainWear(
            @Nullable Bar bar,
            List<WearTrend> trends,
            List<Polyline> thinnest,
            @Nullable Unmeasured unmeasured,
            double fastestPerYearM) {
        this.bar = bar;
        this.trends = trends;
        this.thinnest = thinnest;
        this.unmeasured = unmeasured;
        this.fastestPerYearM = fastestPerYearM;
        allowanceReachesLimit = trends.stream()
                .filter(trend -> trend.fit() == null && !trend.isAtLimit())
                .mapToLong(WearTrend::reachesLimit)
                .reduce(unmeasured == null ? Times.END : unmeasured.reachesLimit(), Math::min);
        long likely = firstAtLimit(fit -> fit.rate().best());
        long earliest = firstAtLimit(WearTrend.Fit::fastest);
        limitDates = earliest == Times.END
                ? null
                : new LimitDates(
                        earliest, likely, firstAtLimit(fit -> fit.rate().low()));
    }

    /** {@code start} is when its service is counted from. Findings after {@code moment} are left out. */
    public static ChainWear of(TwinState state, Life life, long start, long moment) {
        if (life.rope() == null || life.hasWires()) {
            return NONE;
        }
        Surveys surveys = Surveys.of(state, life, moment);
        double allowanceM = Objects.requireNonNull(life.fatigue()).corrosionAllowanceM();
        LifeSection.Ends ends = state.asset().section(LifeSection.KEY).orElse(null);
        if (surveys.series().isEmpty() && (allowanceM == 0 || ends == null)) {
            return NONE;
        }
        // With no samples the start moves with the clock, which makes no difference once it is past every finding.
        long since = life.installed() != Times.DAWN
                ? life.installed()
                : surveys.series().isEmpty()
                        ? Objects.requireNonNull(ends).installed()
                        : Math.min(
                                start,
                                life.observations()
                                        .get(life.observations().size() - 1)
                                        .time());
        double allowancePerYearM = ends == null ? 0 : allowanceM / WearTrend.years(ends.design() - ends.installed());
        return state.remember(
                "chain wear " + life.name(),
                List.of(surveys, since),
                () -> of(state.asset(), life, surveys.series(), since, allowancePerYearM));
    }

    private static ChainWear of(
            Asset asset, Life life, List<DiameterSeries> series, long since, double allowancePerYearM) {
        ChainSettings settings = ChainSettings.of(asset);
        FatigueSpec spec = Objects.requireNonNull(life.fatigue());
        double nominalM = Objects.requireNonNull(life.rope()).diameterM();
        List<WearTrend> trends = series.stream()
                .map(each -> WearTrend.of(
                        each,
                        commonBaseline(series, each.gauge()),
                        since,
                        DiameterLimit.of(
                                asset, life, each.place().zone(), each.last().positionM()),
                        settings.measuringError() * nominalM,
                        allowancePerYearM))
                .toList();
        Unmeasured unmeasured = unmeasuredPlaces(settings.zonesOf(life.segment()), series).stream()
                .filter(place -> allowancePerYearM > 0)
                .map(place -> new Unmeasured(
                        place, since, allowancePerYearM, DiameterLimit.of(asset, life, place.zone(), null)))
                .min(Comparator.comparingLong(Unmeasured::reachesLimit))
                .orElse(null);
        return new ChainWear(
                new Bar(spec.rule().curve(), nominalM, nominalM - spec.corrosionAllowanceM() / 2),
                trends,
                Polyline.lowest(series.stream().map(each -> each.throughTime(since, nominalM))),
                unmeasured,
                trends.stream()
                        .mapToDouble(WearTrend::perYearM)
                        .reduce(unmeasured == null ? 0 : allowancePerYearM, Math::max));
    }

    private static @Nullable Gauging commonBaseline(List<DiameterSeries> series, Gauging.Gauge gauge) {
        return series.stream()
                .filter(each -> each.gauge() == gauge && each.place().equals(Place.ANYWHERE))
                .flatMap(each -> each.points().stream())
                .filter(Gauging::baseline)
                .findFirst()
                .orElse(null);
    }

    /** The zones with no measurement; or, with no zones and no measurement, the whole chain. */
    public static List<Place> unmeasuredPlaces(List<ChainZone> zones, List<DiameterSeries> series) {
        if (zones.isEmpty()) {
            return series.isEmpty() ? List.of(Place.ANYWHERE) : List.of();
        }
        return zones.stream()
                .filter(zone -> series.stream()
                        .noneMatch(each -> zone.name().equals(each.place().zone())))
                .map(zone -> new Place(zone.name(), null))
                .toList();
    }

    private long firstAtLimit(ToDoubleFunction<WearTrend.Fit> rate) {
        return trends.stream()
                .mapToLong(
                        trend -> trend.fit() == null ? Times.END : trend.reachesLimit(rate.applyAsDouble(trend.fit())))
                .min()
                .orElse(Times.END);
    }

    /** As it was found: a diameter holds from its date, and is interpolated before it. */
    public double found(long time) {
        return factor(foundM(time));
    }

    /** At the rate of loss, for a time to come. Never below {@link #found}. */
    public double expected(long time) {
        return factor(expectedM(time));
    }

    /** For a new chain that wears as this one has, so long after it is put in. */
    public double renewed(long age) {
        return factor(renewedM(age));
    }

    /** In the worst zone. Like the next two, it is infinite where nothing is known. */
    public double foundM(long time) {
        double leastM = Double.POSITIVE_INFINITY;
        for (Polyline line : thinnest) {
            leastM = Math.min(leastM, line.at(time));
        }
        return leastM;
    }

    public double expectedM(long time) {
        double leastM = unmeasured == null ? foundM(time) : Math.min(foundM(time), unmeasured.diameterAt(time));
        for (WearTrend trend : trends) {
            if (time > trend.series().last().time()) {
                leastM = Math.min(leastM, trend.diameterAt(time));
            }
        }
        return leastM;
    }

    public double renewedM(long age) {
        return bar == null ? Double.POSITIVE_INFINITY : bar.nominalM() - fastestPerYearM * WearTrend.years(age);
    }

    private double factor(double diameterM) {
        return bar == null || diameterM >= bar.assumedM()
                ? 1
                : Math.max(
                        1,
                        ChainLoss.damageRatio(
                                bar.curve(), bar.assumedM(), Math.max(diameterM, THINNEST * bar.nominalM())));
    }

    /** One for each place and kind of measurement. */
    public List<WearTrend> trends() {
        return trends;
    }

    /** The part with no measurement that reaches its limit first, if the asset gives a rate for it. */
    public Optional<Unmeasured> unmeasured() {
        return Optional.ofNullable(unmeasured);
    }

    /** Empty with no fitted rate of loss. A date may lie in the past, and is then an estimate. */
    public Optional<LimitDates> limitDates() {
        return Optional.ofNullable(limitDates);
    }

    /** When the first place with no fitted rate reaches its limit, at the corrosion allowance's rate; or {@link Times#END}. */
    public long allowanceReachesLimit() {
        return allowanceReachesLimit;
    }

    /** For the budget's reader. Empty if it has no effect. */
    public Optional<String> note() {
        if (bar == null) {
            return Optional.empty();
        }
        List<String> parts = new ArrayList<>();
        if (found(Times.END) > 1) {
            parts.add("The chain was found at " + Words.millimetres(foundM(Times.END)) + ", where it takes damage "
                    + Words.number(found(Times.END)) + " times as fast as at the " + Words.millimetres(bar.assumedM())
                    + " of the Miner sum. The budget allows for that from the date of each measurement, and by"
                    + " interpolation before it.");
        }
        if (fastestPerYearM > 0) {
            boolean fitted = trends.stream().anyMatch(each -> each.fit() != null && each.perYearM() == fastestPerYearM);
            parts.add("For the time to come, the chain is taken to lose up to "
                    + Words.millimetres(WearTrend.rounded(fastestPerYearM))
                    + " of its diameter a year, "
                    + (fitted
                            ? "as fitted to its measurements."
                            : "which is its corrosion allowance over its design life."));
        }
        return parts.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", parts));
    }
}
