package org.ropetwin.core.budget;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.asset.LifeSection;
import org.ropetwin.core.corrosion.ChainWear;
import org.ropetwin.core.fatigue.DailySums;
import org.ropetwin.core.fatigue.MinerSum;
import org.ropetwin.core.fatigue.daily.DailyDamage;
import org.ropetwin.core.fatigue.daily.Day;
import org.ropetwin.core.fatigue.rate.DamageRate;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.ledger.StatedService;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.statement.Statement.UnmeasuredTime.Source;
import org.ropetwin.core.vibration.BendingDamage;
import org.ropetwin.core.view.TwinView;

/** One rope's fatigue over its whole service: prior, measured, estimated for unmeasured time, and to come. */
public final class LifeBudget {
    /** With less usable data than this, a rope's own rate says little of other times. */
    public static final long SHORT_RECORD = 7 * Times.DAY;

    private static final int STEPS_TO_COME = 48;

    /** What one fill adds. {@code spread} is how many times higher or lower that may be, in nine cases of ten. */
    public record Estimate(Fill fill, double seconds, DamageSum damage, double spread) {}

    private final TwinState state;
    private final Life life;
    private final FatigueSpec spec;
    private final DailyDamage days;
    private final long start;
    private final long moment;
    private final long firstSample;
    private final double supposedYears;
    private final ChainWear wear;
    private final List<Fill> fills;
    private final @Nullable DamageRate own;
    private final @Nullable DamageRate rate;
    private final Accrual accrual;
    private final MotionPart motion;
    private final DailyDamage record;
    private final @Nullable GapsFilled gapsFilled;
    private final @Nullable Estimate fromMotion;
    private final BendingDamage bending;
    private final DamageSum supposed;
    private final DamageSum measured;
    private final List<Estimate> estimates;

    /** Empty for a conductor, which has no S-N curve. */
    public static Optional<LifeBudget> of(JudgedRope rope) {
        return rope.life().fatigue() == null
                ? Optional.empty()
                : Optional.of(rope.inEvaluation(LifeBudget.class, () -> {
                    Scope soFar = rope.scope().soFar();
                    return new LifeBudget(
                            rope.state(),
                            rope.life(),
                            soFar,
                            soFar.equals(rope.scope())
                                    ? MinerSum.of(rope)
                                    : new MinerSum(rope.state(), rope.life(), soFar).view());
                }));
    }

    /** {@code scope} runs from the beginning, and {@code sum} is the rope's Miner sum in it. The rope must have a curve. */
    public LifeBudget(TwinState state, Life life, Scope scope, TwinView.Fatigue sum) {
        this.state = state;
        this.life = life;
        spec = Objects.requireNonNull(life.fatigue());
        days = DailySums.of(state, life, scope);
        motion = MotionPart.of(state, life, scope, days);
        record = motion.joinedTo(state, life, days);
        List<Day> closed = record.closed().list();
        Day open = record.open();
        firstSample = !closed.isEmpty() ? closed.get(0).from() : open != null ? open.from() : Times.END;
        long ended = Math.min(
                scope.moment(), Math.min(life.period().to(), state.plan().retired()));
        moment = open == null ? ended : Math.max(ended, open.to());
        start = Math.min(
                moment, life.installed() == Times.DAWN ? firstSample : Math.min(life.installed(), firstSample));
        supposedYears = scope.supposed().years();
        bending = BendingDamage.of(state, life, scope);
        wear = ChainWear.of(state, life, start, Math.max(moment, state.moment(scope)));
        Sources sources = new Sources(state, life, record, motion);
        fills = sources.fills(estimatedFrom());
        own = sources.own();
        rate = sources.toCome(fills.get(fills.size() - 1));
        Accrual.Inputs inputs = new Accrual.Inputs(
                days.closed(),
                wear,
                fills.stream().map(Fill::period).toList(),
                fills.stream()
                        .map(fill -> fill.rate() == null
                                ? DamageRate.Weighting.EVEN
                                : fill.rate().weighting())
                        .toList());
        accrual = state.remember("accrual " + life.name(), inputs, () -> new Accrual(inputs));
        gapsFilled = motion.fillsGaps() ? GapsFilled.of(state, life, inputs, motion.days()) : null;
        Accrual.Sums sums = sums(moment);

        DamageSum sampled = new DamageSum(
                Objects.requireNonNullElse(sum.measuredDamage(), 0.0),
                Objects.requireNonNullElse(sum.measuredFactoredDamage(), 0.0));
        supposed = scope.supposed().equals(Scope.Supposition.NONE) ? DamageSum.NONE : supposed(scope, sum, sampled);
        // What a what-if supposes of estimated tension is an estimate too.
        measured = motion.all()
                ? DamageSum.NONE
                : sampled.plus(new DamageSum(sums.worn, sums.wornFactored)).plus(supposed);
        estimates = estimates(sums);
        fromMotion = fromMotion(sums, motion.all() ? supposed : DamageSum.NONE);
    }

    private Accrual.Sums sums(long time) {
        Accrual.Sums sums = accrual.until(time, days);
        return gapsFilled == null ? sums : gapsFilled.addTo(sums, time, motion.days());
    }

    private @Nullable Estimate fromMotion(Accrual.Sums sums, DamageSum more) {
        DamageSum damage = motion.all()
                ? new DamageSum(sums.measured + sums.worn, sums.measuredFactored + sums.wornFactored)
                : sums.inGaps;
        long covered = motion.days().sums().covered();
        return covered == 0 && damage.plain() == 0
                ? null
                : new Estimate(
                        new Fill(new Period(start, Times.END), Source.OWN, own, null),
                        Times.seconds(covered),
                        damage.times(motion.times()).plus(more),
                        motion.spread());
    }

    /** What is estimated from the floater's motion. It is not among {@link #estimates}, whose time has no samples of any kind. */
    public Optional<Estimate> fromMotion() {
        return Optional.ofNullable(fromMotion);
    }

    public DamageSum fromMotionUntil(long time) {
        Estimate then = fromMotion == null ? null : past(time).fromMotion();
        return then == null ? DamageSum.NONE : then.damage();
    }

    /** From vibration at the anchorage. It rests on the owner's stress for each angle, so it counts as an estimate. */
    DamageSum bendingUntil(long time) {
        double[] sums = bending.until(time);
        return new DamageSum(sums[0], sums[1]);
    }

    double bendingSeconds() {
        return bending.seconds();
    }

    /** Whether no load cell governs it, so that even its samples are estimates. */
    public boolean isAllFromMotion() {
        return motion.all();
    }

    MotionPart motion() {
        return motion;
    }

    /** The time with usable samples, measured or estimated from motion. */
    public long usable() {
        return record.sums().covered();
    }

    /** Years that a what-if adds do no less than the forecast expects of them, which may be more than the samples' own rate. */
    private DamageSum supposed(Scope scope, TwinView.Fatigue sum, DamageSum sampled) {
        long span = Times.ofSeconds(supposedYears * Times.YEAR_SECONDS);
        DamageSum bySamples = beyond(sum, sampled).times(wear.expected(moment + span / 2));
        if (span == 0) {
            return bySamples;
        }
        DamageSum storms = beyond(new MinerSum(state, life, scope.withoutYears()).view(), sampled)
                .times(wear.expected(moment));
        DamageSum byForecast = storms.plus(expected(new Period(moment, moment + span), wear::expected));
        return byForecast.factored() > bySamples.factored() ? byForecast : bySamples;
    }

    private DamageSum beyond(TwinView.Fatigue sum, DamageSum sampled) {
        return new DamageSum(
                Math.max(0, sum.damage() - prior().plain() - sampled.plain()),
                Math.max(0, sum.factoredDamage() - prior().factored() - sampled.factored()));
    }

    /** Prior damage covers the years that it was given for; else the time before the first sample, or with no samples before the asset was recorded. */
    public long estimatedFrom() {
        if (spec.prior().source() == null) {
            return start;
        }
        long atMost = firstSample != Times.END
                ? firstSample
                : state.live ? state.ledger().entries().get(0).recorded() : moment;
        return Math.max(start, Math.min(atMost, StatedService.priorEnd(state.plan(), life)));
    }

    private List<Estimate> estimates(Accrual.Sums sums) {
        List<Estimate> all = new ArrayList<>();
        for (int i = 0; i < fills.size(); i++) {
            DamageRate by = fills.get(i).rate();
            if (sums.seconds[i] > 0) {
                all.add(
                        by == null
                                ? new Estimate(fills.get(i), sums.seconds[i], DamageSum.NONE, 1)
                                : new Estimate(
                                        fills.get(i),
                                        sums.seconds[i],
                                        new DamageSum(1, by.factor()).times(by.perSecond() * sums.weightedSeconds[i]),
                                        by.spreadOfPast(sums.seconds[i])));
            }
        }
        return all;
    }

    public Life life() {
        return life;
    }

    /** When its service is counted from: the installation, or else the first sample. */
    public long start() {
        return start;
    }

    /** The end of the past: the moment looked at, or when the rope left service. */
    public long moment() {
        return moment;
    }

    /** {@link Times#END} if there is none. */
    public long firstSample() {
        return firstSample;
    }

    /** Of the design life with any extension, if the asset gives one. */
    public Optional<Long> end() {
        return state.asset().section(LifeSection.KEY).map(LifeSection.Ends::extended);
    }

    public DailyDamage days() {
        return days;
    }

    public ChainWear wear() {
        return wear;
    }

    public DamageSum prior() {
        return new DamageSum(spec.priorDamage(), spec.rule().factored(spec.priorDamage()));
    }

    /** By how much the factored prior damage may be higher, since it was given on a curve of another shape. */
    double priorDoubt() {
        return spec.rule().factored(spec.prior().atMost() - spec.priorDamage());
    }

    /** The source that the owner chose for some unmeasured time, with why it cannot be used. */
    Optional<String> lackingSource() {
        return estimates.stream()
                .filter(each -> each.seconds() >= JudgedSum.GRACE_SECONDS)
                .map(each -> each.fill().lacking())
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** What the rope's own rate would add to the estimates from other sources, where the two lie beyond each other's ranges. */
    double understated() {
        if (own == null || usable() < SHORT_RECORD) {
            return 0;
        }
        double more = 0;
        for (Estimate each : estimates) {
            double byOwn = own.perSecond() * own.factor() * each.seconds();
            // Over less time, a neighbour knows the weather better than any mean does.
            boolean comparable = each.fill().source() == Source.DESIGN
                    || (each.fill().source() == Source.NEIGHBOUR && each.seconds() >= Times.YEAR_SECONDS / 4);
            if (comparable
                    && byOwn / own.spreadOfPast(each.seconds()) > each.damage().factored() * each.spread()) {
                more += byOwn - each.damage().factored();
            }
        }
        return more;
    }

    /** Empty unless the rope's own record contradicts a chosen source. */
    Optional<String> contradiction() {
        return Optional.of(understated())
                .filter(more -> more > 0)
                .map(more ->
                        "The rope's own record contradicts the source chosen for its unmeasured time: at its measured rate the factored life budget would be "
                                + Words.number(total().factored() + more) + ", not "
                                + Words.number(total().factored()));
    }

    /** Whether it is known when its service began, or what that did before the samples. */
    boolean isAgeKnown() {
        return life.installed() != Times.DAWN || spec.prior().source() != null;
    }

    /** With chain as it was found, and with what a what-if supposes. */
    public DamageSum measured() {
        return measured;
    }

    DamageSum supposed() {
        return supposed;
    }

    /** Those that have some unmeasured time, in time order. */
    public List<Estimate> estimates() {
        return estimates;
    }

    /** Whether an estimate rests on enough to raise an alert. */
    public boolean raisesAlerts(Estimate estimate) {
        return unmeasuredSeconds() >= JudgedSum.GRACE_SECONDS && JudgedSum.counts(this, estimate);
    }

    public DamageSum estimated() {
        return past(moment).estimated(0);
    }

    /** The part of that for time with no samples of any kind. */
    public DamageSum withoutSamples() {
        return estimated(past(moment).estimates(), 0);
    }

    /** {@code side} is -1, 0 or 1 for the low end of the 90 % range, the best estimate and the high end. */
    private static DamageSum estimated(List<Estimate> some, int side) {
        DamageSum sum = DamageSum.NONE;
        for (Estimate each : some) {
            sum = sum.plus(each.damage().times(Math.pow(each.spread(), side)));
        }
        return sum;
    }

    /** The part of it that had come about by a time. */
    public DamageSum estimatedUntil(long time) {
        return estimatedUntil(time, 0);
    }

    /** The same at one side of its range: -1, 0 or 1. */
    public DamageSum estimatedUntil(long time, int side) {
        return past(time).estimated(side);
    }

    public DamageSum total() {
        return total(0);
    }

    /** With the estimate at one side of its range: -1, 0 or 1. */
    public DamageSum total(int side) {
        return prior().plus(measured).plus(past(moment).estimated(side));
    }

    public double unmeasuredSeconds() {
        return estimates.stream().mapToDouble(Estimate::seconds).sum();
    }

    /** Whether all of its known service has been measured or could be estimated. If not, the total is too low. */
    public boolean isComplete() {
        return (start < moment || firstSample != Times.END || isAgeKnown())
                && estimates.stream().allMatch(each -> each.fill().rate() != null);
    }

    /** What its own samples show, if any time was usably measured. */
    public Optional<DamageRate> ownRate() {
        return Optional.ofNullable(own);
    }

    /** What the time to come is taken at, if there is anything. */
    public Optional<DamageRate> rate() {
        return Optional.ofNullable(rate);
    }

    /** The past up to a time. Prior damage is taken to have grown evenly. */
    record Past(
            DamageSum prior,
            DamageSum measured,
            List<Estimate> estimates,
            @Nullable Estimate fromMotion,
            DamageSum bending) {
        DamageSum estimated(int side) {
            return LifeBudget.estimated(estimates, side)
                    .plus(bending)
                    .plus(fromMotion == null ? DamageSum.NONE : LifeBudget.estimated(List.of(fromMotion), side));
        }
    }

    Past past(long time) {
        if (time >= moment) {
            return new Past(prior(), measured, estimates, fromMotion, bendingUntil(Times.END));
        }
        Accrual.Sums sums = sums(time);
        long covers = Math.min(moment, estimatedFrom());
        double share = time >= covers ? 1 : time <= start ? 0 : (double) (time - start) / (covers - start);
        return new Past(
                prior().times(share),
                motion.all()
                        ? DamageSum.NONE
                        : new DamageSum(sums.measured + sums.worn, sums.measuredFactored + sums.wornFactored),
                estimates(sums),
                fromMotion(sums, DamageSum.NONE),
                bendingUntil(time));
    }

    /** The whole sum at any time, past or to come. With no {@link #rate}, nothing is added for the time to come. */
    public DamageSum at(long time) {
        Past past = past(time);
        return past.prior().plus(past.measured()).plus(past.estimated(0)).plus(toCome(time));
    }

    /** From now until a time, less the years that a what-if has supposed already. */
    public DamageSum toCome(long until) {
        return expected(
                new Period(moment + Times.ofSeconds(supposedYears * Times.YEAR_SECONDS), until), wear::expected);
    }

    /** What a new rope in its place would take in a period to come, from the start of that period. */
    public DamageSum ofNewRope(Period service) {
        return expected(service, time -> wear.renewed(time - service.from()));
    }

    private DamageSum expected(Period period, LongToDoubleFunction worn) {
        if (rate == null || period.isEmpty()) {
            return DamageSum.NONE;
        }
        double mean = 1;
        if (!wear.equals(ChainWear.NONE)) {
            double step = (double) (period.to() - period.from()) / STEPS_TO_COME;
            mean = IntStream.range(0, STEPS_TO_COME)
                    .mapToDouble(i -> worn.applyAsDouble(period.from() + (long) ((i + 0.5) * step)))
                    .average()
                    .orElseThrow();
        }
        return new DamageSum(1, rate.factorToCome())
                .times(rate.toCome(period) * mean)
                .plus(bendingUntil(Times.END)
                        .times(Times.seconds(period.to() - period.from()) / Math.max(1, bending.seconds())));
    }

    /** The first time in a period at which a rising sum reaches a level, to within a day's start; the period's end if it does not. */
    public static long whenReached(Period period, LongToDoubleFunction sum, double level) {
        if (period.isEmpty() || sum.applyAsDouble(period.to()) < level) {
            return period.to();
        }
        long low = Math.floorDiv(period.from(), Times.DAY);
        for (long high = Math.floorDiv(period.to(), Times.DAY) + 1; high - low > 1; ) {
            long middle = (low + high) >> 1;
            if (sum.applyAsDouble(middle * Times.DAY) < level) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Math.max(period.from(), Math.min(period.to() - 1, low * Times.DAY));
    }
}
