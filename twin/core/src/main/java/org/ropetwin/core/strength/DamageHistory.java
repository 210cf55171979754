package org.ropetwin.core.strength;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Excursion.Moment;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.History;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.strength.discard.BreakTimes;
import org.ropetwin.core.strength.discard.Counter;
import org.ropetwin.core.strength.discard.RopeDamage;
import org.ropetwin.mechanics.beam.DamageSite;
import org.ropetwin.mechanics.rope.Rope;

/**
 * How one rope's observed damage grew: a step for each time that something was reported, found or heard. A step is numbered
 * from 0, and -1 is the rope before any.
 */
public final class DamageHistory {
    /** A counter that rises more often is faulty. The rest of its total is taken as one rise. */
    private static final int MOST_RISES = 2000;

    /** The beam model takes less than this many times the share of the metal that is lost. It only spares solves. */
    private static final double MOST_LOSS_PER_METAL = 5;

    final Life life;
    private final TwinState state;
    private final Rope rope;
    private final List<Observation> observations;
    private final List<Counter> counters;
    private final int supposed;
    private final boolean inPlace;
    private final NavigableMap<Long, Long> arrivals = new TreeMap<>();
    private final long[] times;
    private final Map<Integer, DamageState> states = new HashMap<>();
    private @Nullable BreakTimes breakTimes;
    private @Nullable List<Integer> ends;

    private DamageHistory(
            TwinState state, Life life, Rope rope, Period period, int supposed, long moment, boolean inPlace) {
        this.state = state;
        this.life = life;
        this.rope = rope;
        this.supposed = supposed;
        this.inPlace = inPlace;
        observations = state.plan().stayWork().observations(life, period);
        counters = counters(state, life).stream()
                .map(signal -> counter(signal.history(), period))
                .toList();
        observations.forEach(each -> arrivals.merge(each.time(), each.recorded(), Math::max));
        counters.forEach(
                counter -> counter.rises().forEach(rise -> arrivals.merge(rise.time(), rise.recorded(), Math::max)));
        if (supposed > 0) {
            arrivals.put(Math.max(moment, arrivals.isEmpty() ? moment : arrivals.lastKey() + 1), moment);
        }
        times = arrivals.keySet().stream().mapToLong(Long::longValue).toArray();
    }

    /** Null for a conductor. */
    public static @Nullable DamageHistory of(TwinState state, Life life, Scope scope) {
        Rope rope = life.rope();
        if (rope == null) {
            return null;
        }
        Period period = life.period().within(scope.untilEnd());
        boolean inPlace = life.period().to() > state.moment(scope);
        int supposed =
                inPlace && scope.supposed().segment().equals(life.segment().name())
                        ? scope.supposed().broken()
                        : 0;
        long lastSeen = life.observations().isEmpty()
                ? Times.DAWN
                : life.observations().get(life.observations().size() - 1).time();
        List<Object> inputs = new ArrayList<>(List.of(period, supposed, inPlace));
        for (Signal counter : counters(state, life)) {
            inputs.add(counter.versionUntil(lastSeen));
            inputs.add(counter.history().running(period).of(Tally.Kind.COUNTER_RISE));
        }
        return state.remember(
                "damage " + life.name(),
                inputs,
                () -> new DamageHistory(state, life, rope, period, supposed, scope.moment(), inPlace));
    }

    private static List<Signal> counters(TwinState state, Life life) {
        return state.asset().channels(Channel.Measures.BROKEN_WIRES).stream()
                .filter(counter -> life.hasWires()
                        && state.plan().under(counter).index() == life.segment().index())
                .map(counter -> state.signals.get(counter.name()))
                .toList();
    }

    private Counter counter(History history, Period period) {
        List<Counter.Rise> rises = new ArrayList<>();
        double[] total = {0};
        history.search(period, tally -> tally.rise() > 0 && rises.size() < MOST_RISES, reading -> {
            int breaks = whole(total[0] + reading.rise()) - whole(total[0]);
            total[0] += reading.rise();
            if (breaks > 0) {
                rises.add(new Counter.Rise(
                        reading.firstCounted() ? Times.DAWN : reading.previous(),
                        reading.time(),
                        reading.recorded(),
                        breaks));
            }
        });
        Tally all = history.running(period);
        if (rises.size() >= MOST_RISES && whole(all.rise()) > whole(total[0])) {
            rises.add(new Counter.Rise(
                    rises.get(rises.size() - 1).time(),
                    all.lastTime(Tally.Kind.COUNTER_RISE),
                    all.lastRecorded(),
                    whole(all.rise()) - whole(total[0])));
        }
        Set<Long> listeningAt = observations.stream()
                .filter(each -> each.isReport()
                        && !rises.isEmpty()
                        && each.time() >= rises.get(0).time())
                .map(Observation::time)
                .filter(time -> history.tally(new Period(time - Counter.LISTENS_FOR, time + 1))
                        .extremes()
                        .any())
                .collect(Collectors.toSet());
        return new Counter(rises, listeningAt);
    }

    private static int whole(double breaks) {
        return (int) Math.min(1e8, Math.ceil(breaks - 1e-6));
    }

    /** While a counter is being counted again, its breaks are neither the old ones nor the new. */
    public boolean isStale() {
        return counters(state, life).stream().anyMatch(Signal::isStale);
    }

    public int last() {
        return times.length - 1;
    }

    public Moment moment(int step) {
        return new Moment(times[step], Objects.requireNonNull(arrivals.get(times[step])));
    }

    /** The one in force at a time. */
    public int stepAt(long time) {
        return Samples.indexOf(times, 0, times.length, time + 1) - 1;
    }

    public long endOf(int step) {
        return step < last() ? times[step + 1] : Times.END;
    }

    public DamageState at(int step) {
        return states.computeIfAbsent(step, unused -> {
            long time = step < 0 ? Times.DAWN : times[step];
            RopeDamage damage = new RopeDamage(
                    rope,
                    life.segment().lengthM(),
                    observations.stream().takeWhile(each -> each.time() <= time).toList(),
                    counters.stream().map(counter -> counter.until(time)).toList(),
                    step == last() ? supposed : 0);
            return new DamageState(state, life, damage, step < last() || !inPlace);
        });
    }

    /** No more than the strength ratio at this step or any before, and known without a solve. */
    public double leastRatio(int step) {
        DamageState damage = at(step);
        double thinned =
                damage.sites().stream().mapToDouble(DamageSite::areaLoss).sum();
        double lost = life.hasWires() ? thinned + (double) damage.broken() / rope.wires() : 0;
        return Math.max(0, Math.min(damage.wear().bound(), 1 - MOST_LOSS_PER_METAL * lost));
    }

    /**
     * The steps at which things were at their worst: the last, and each before one that may have found where breaks with no
     * place are. Between them things only get worse.
     */
    List<Integer> worstSteps() {
        if (ends == null) {
            NavigableSet<Long> heard = counters.stream()
                    .flatMap(counter -> counter.rises().stream())
                    .map(Counter.Rise::time)
                    .collect(Collectors.toCollection(TreeSet::new));
            long firstLoose = heard.isEmpty() ? Times.END : heard.first();
            NavigableSet<Integer> steps = new TreeSet<>(List.of(last()));
            for (Observation each : observations) {
                boolean places = each.findings().stream()
                        .anyMatch(finding -> finding.broken() > 0 && finding.positionM() != null);
                boolean names = each.findings().stream()
                        .anyMatch(finding -> !finding.elements().isEmpty());
                boolean asHeard = !heard.subSet(each.time() - Counter.SAME_BREAK, each.time())
                        .isEmpty();
                if (each.time() > firstLoose && (names || (places && (asHeard || !each.isReport())))) {
                    steps.add(stepAt(each.time()) - 1);
                }
                if (each.findings().stream().anyMatch(finding -> finding.broken() > 0 && finding.positionM() == null)) {
                    firstLoose = Math.min(firstLoose, each.time());
                }
            }
            ends = steps.stream().filter(step -> step >= 0).toList();
        }
        return ends;
    }

    /**
     * The first of some steps at which a test holds, given that it holds at the last and stays so once it does. While a
     * solve that the test needs is pending, the earliest that is known.
     */
    public static int first(int from, int to, IntFunction<Optional<Boolean>> test) {
        int low = from - 1;
        int high = to;
        while (high - low > 1) {
            int middle = (low + high) >> 1;
            Optional<Boolean> holds = test.apply(middle);
            if (holds.isEmpty()) {
                break;
            }
            if (holds.get()) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    public BreakTimes breakTimes() {
        if (breakTimes == null) {
            breakTimes = new BreakTimes(at(last()).damage());
        }
        return breakTimes;
    }

    /** Each step's hash takes in all before it, on top of one for the rope itself. */
    public Fingerprints fingerprints(long base) {
        NavigableMap<Long, ByteWriter> news = new TreeMap<>();
        observations.forEach(each -> each.write(news.computeIfAbsent(each.time(), time -> new ByteWriter())));
        for (Counter counter : counters) {
            counter.rises()
                    .forEach(rise -> news.computeIfAbsent(rise.time(), time -> new ByteWriter())
                            .number(rise.after())
                            .number(rise.breaks()));
            counter.listeningAt()
                    .forEach(time -> Objects.requireNonNull(news.get(time)).number(1));
        }
        long hash = Fingerprints.hash(new ByteWriter().number(base).text(at(-1).ropeVersion()));
        NavigableMap<Long, Long> hashes = new TreeMap<>(Map.of(Times.DAWN, hash));
        for (long time : times) {
            hash = Fingerprints.hash(news.getOrDefault(time, new ByteWriter()).number(hash));
            hashes.put(time, hash);
        }
        return new Fingerprints(hashes);
    }
}
