package org.ropetwin.core.corrosion;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.mechanics.chain.LossRate;

/**
 * How one place of a chain is wearing, and when it will reach its limit.
 *
 * @param fit null if there is not enough to say
 * @param perYearM what the time to come is taken at: the fitted rate, or else the corrosion allowance's, or else nothing
 */
public record WearTrend(
        DiameterSeries series,
        DiameterLimit limit,
        @Nullable Fit fit,
        double perYearM) {
    /** Over less time than this, measuring error hides a usual rate of loss. It lets a yearly survey be early. Our own, like the next. */
    private static final long SHORTEST_SPAN = 330 * Times.DAY;

    /** Enough for a loss of more than twice the measuring error. */
    private static final long SHORTEST_SPAN_OF_FAST_LOSS = 30 * Times.DAY;

    private static final double LONGEST_YEARS = 1000;

    /**
     * A rate of loss since an origin.
     *
     * @param fromNominal the origin is the nominal diameter at the start of service, and no measurement
     * @param latelyPerYearM between the last two surveys, if that is faster than the fit beyond measuring error
     */
    public record Fit(
            LossRate rate, boolean fromNominal, @Nullable Double latelyPerYearM) {
        /** The most that the rate may be. */
        public double fastest() {
            return Math.max(rate.high(), Objects.requireNonNullElse(latelyPerYearM, 0.0));
        }
    }

    /** {@code baseline} is that of the whole chain, if one was measured at no particular place. */
    static WearTrend of(
            DiameterSeries series,
            @Nullable Gauging baseline,
            long start,
            DiameterLimit limit,
            double errorM,
            double allowancePerYearM) {
        Gauging first = series.points().get(0);
        // A first measurement above nominal shows that the chain did not start at nominal.
        Gauging origin = series.points().stream()
                .filter(Gauging::baseline)
                .findFirst()
                .orElse(
                        first.diameterM() > Math.max(limit.nominalM(), baseline == null ? 0 : baseline.diameterM())
                                        || start >= first.time()
                                ? first
                                : baseline);
        Fit fit = origin == null ? null : fit(series, origin.time(), origin.diameterM(), false, errorM);
        // A baseline that was taken years into service must not hide the loss before it. Above nominal, that loss is
        // not known.
        boolean lateBaseline =
                origin != null && origin.time() - start >= SHORTEST_SPAN && first.diameterM() <= limit.nominalM();
        if (fit == null && start < first.time() && (origin == null || lateBaseline)) {
            fit = fit(series, start, limit.nominalM(), true, errorM);
        }
        return new WearTrend(
                series, limit, fit, fit == null ? allowancePerYearM : fit.rate().best());
    }

    private static @Nullable Fit fit(
            DiameterSeries series, long since, double originM, boolean fromNominal, double errorM) {
        List<Gauging> later =
                series.points().stream().filter(each -> each.time() > since).toList();
        Gauging last = series.last();
        if (last.time() - since
                < (originM - last.diameterM() > 2 * errorM ? SHORTEST_SPAN_OF_FAST_LOSS : SHORTEST_SPAN)) {
            return null;
        }
        LossRate rate = LossRate.fit(
                later.stream().mapToDouble(each -> years(each.time() - since)).toArray(),
                later.stream().mapToDouble(each -> originM - each.diameterM()).toArray(),
                errorM / 2);
        Gauging before = later.get(Math.max(0, later.size() - 2));
        double years = years(last.time() - before.time());
        double lostM = before.diameterM() - last.diameterM();
        return new Fit(rate, fromNominal, years > 0 && lostM > rate.best() * years + errorM ? lostM / years : null);
    }

    /** A rate for people, to a hundredth of a millimetre a year. No survey knows it better. */
    public static double rounded(double perYearM) {
        return Math.round(perYearM * 1e5) / 1e5;
    }

    static double years(long micros) {
        return (double) micros / Times.YEAR;
    }

    /** {@link Times#END} if it never is lost. */
    public static long whenLost(long since, double lossM, double perYearM) {
        return lossM <= 0
                ? since
                : lossM > LONGEST_YEARS * perYearM ? Times.END : since + Math.round(lossM / perYearM * Times.YEAR);
    }

    /** From the last measurement on. */
    public double diameterAt(long time) {
        return diameterAt(time, perYearM);
    }

    public double diameterAt(long time, double ratePerYearM) {
        Gauging last = series.last();
        return Math.max(0, last.diameterM() - ratePerYearM * years(Math.max(0, time - last.time())));
    }

    /** Whether a measurement has reached the limit. */
    public boolean isAtLimit() {
        return limit.isReachedBy(series.last());
    }

    /** {@link Times#END} if it never does. */
    public long reachesLimit() {
        return reachesLimit(perYearM);
    }

    public long reachesLimit(double ratePerYearM) {
        return series.points().stream()
                .filter(limit::isReachedBy)
                .map(Gauging::time)
                .findFirst()
                .orElseGet(() -> reaches(limit.diameterM(), ratePerYearM));
    }

    public long reaches(double diameterM, double ratePerYearM) {
        return series.points().stream()
                .filter(each -> each.diameterM() <= diameterM)
                .map(Gauging::time)
                .findFirst()
                .orElseGet(() -> whenLost(series.last().time(), series.last().diameterM() - diameterM, ratePerYearM));
    }
}
