package org.ropetwin.core.signal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Period;
import org.ropetwin.core.archive.ArchivedRecords;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.fold.Fold;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.ledger.Receipts;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;

/** The signals of an asset's channels, kept in step with its plan and with one another. */
public final class Signals {
    /** The letters and digits under which a channel's tallies lie in the store: its leaves, then each level of nodes. */
    public static final List<Character> TALLY_KINDS = Stream.concat(
                    Stream.of(Key.OfSignal.LEAF.letter),
                    IntStream.rangeClosed(0, SignalRecords.TOP_LEVEL).mapToObj(SignalRecords::digit))
            .toList();

    private static final int LEAVES_PER_REPORT = 256;

    /** How one channel is to be read and summed. It follows from the plan alone, and threads may share it. */
    public record Setup(Channel channel, Conditioning conditioning, Fingerprints fingerprints, List<Fold<?>> folds) {
        public static Setup of(Plan plan, Channel channel, List<Fold<?>> folds) {
            Conditioning conditioning = ConditioningPlanner.of(plan, channel);
            String through = Objects.requireNonNullElse(thermometer(channel), "");
            return new Setup(
                    channel,
                    conditioning,
                    conditioning.fingerprints(
                            stage -> stage.settings().text(through).number(Scanner.VERSION)),
                    folds);
        }
    }

    private final Store store;
    private final ArchivedRecords archive;
    private final Listener listener;
    /** Counters first, since the strength waits for them. Then thermometers, since strain is read through them. */
    private Map<String, Signal> signals = new LinkedHashMap<>();

    /** Is told where the values of a signal have changed. */
    public interface Listener {
        /** For any reason. */
        void changed(Signal signal, Period period);

        /** Since samples have been taken out, or put back. */
        void replaced(Signal signal, Period period);
    }

    public Signals(Store store, ArchivedRecords archive, Listener listener) {
        this.archive = archive;
        this.listener = listener;
        this.store = store;
    }

    private static @Nullable String thermometer(Channel channel) {
        return channel.gauge() == null ? null : channel.gauge().temperatureChannel();
    }

    public void use(List<Setup> setups, Receipts receipts) {
        Map<String, Signal> next = new LinkedHashMap<>();
        Map<String, List<Signal>> corrected = new HashMap<>();
        List<Runnable> changes = new ArrayList<>();
        for (Setup setup : setups.stream()
                .sorted(Comparator.comparing((Setup each) -> each.channel().measures() != Channel.Measures.BROKEN_WIRES)
                        .thenComparing(each -> each.channel().measures() != Channel.Measures.TEMPERATURE))
                .toList()) {
            String name = setup.channel().name();
            String thermometer = thermometer(setup.channel());
            Signal through = next.get(thermometer);
            Signal known = signals.get(name);
            Signal signal = known != null
                    ? known
                    : new Signal(store, archive, name, setup.conditioning(), setup.folds(), through);
            changes.add(() -> signal.use(setup.conditioning(), setup.fingerprints(), setup.folds(), through));
            if (!setup.channel().fromStructure()) {
                changes.add(() -> signal.withdrawing.use(receipts));
            }
            next.put(name, signal);
            if (thermometer != null) {
                corrected
                        .computeIfAbsent(thermometer, unused -> new ArrayList<>())
                        .add(signal);
            }
        }
        next.forEach((name, signal) -> {
            signal.onReplaced(period -> listener.replaced(signal, period));
            signal.onChange(period -> {
                // A temperature holds until the next one, so a change reaches that far.
                corrected
                        .getOrDefault(name, List.of())
                        .forEach(strain -> strain.recount()
                                .mark(new Period(period.from(), signal.history().nextCountedBy(period.to()))));
                listener.changed(signal, period);
            });
        });
        signals = next;
        changes.forEach(Runnable::run);
    }

    public Signal get(String channel) {
        return Objects.requireNonNull(signals.get(channel), channel);
    }

    /** Whether anything is still to be counted again. */
    public boolean stale() {
        for (Signal signal : signals.values()) {
            if (signal.recount().hasWork()) {
                return true;
            }
        }
        return false;
    }

    public Collection<Signal> all() {
        return signals.values();
    }

    /** Counts at most so many leaves of each signal again, and none of a signal until the values of those before it are right. */
    public void work(int leaves) {
        for (Signal signal : signals.values()) {
            signal.recount().work(leaves);
            if (signal.isStale()) {
                return;
            }
        }
    }

    /** Counts all that is stale, and tells what share of that is done as it goes. */
    public void finish(DoubleConsumer progress) {
        double seconds = stale() ? secondsLeft() : 0;
        while (stale()) {
            work(LEAVES_PER_REPORT);
            if (seconds > 0 && stale()) {
                progress.accept(1 - secondsLeft() / seconds);
            }
        }
    }

    private double secondsLeft() {
        return signals.values().stream()
                .mapToDouble(signal -> signal.recount().secondsLeft())
                .sum();
    }

    /** Some of their records have moved to the archive. */
    public void archived() {
        signals.values().forEach(signal -> signal.records.index.reload());
    }

    public void forgetRecordedAfter(long asOf) {
        signals.values().forEach(signal -> signal.forgetRecordedAfter(asOf));
    }
}
