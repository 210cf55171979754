package org.ropetwin.ingest.live.intake;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.Refusals;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.ingest.live.payload.ChannelReading;
import org.ropetwin.ingest.live.payload.DecodedReadings;
import org.ropetwin.ingest.live.payload.Decoder;
import org.ropetwin.ingest.live.payload.JsonBreaks;
import org.ropetwin.ingest.live.payload.JsonInput;
import org.ropetwin.ingest.live.payload.LineProtocolDecoder;
import org.ropetwin.ingest.live.payload.Message;
import org.ropetwin.ingest.live.payload.Payloads;
import org.ropetwin.ingest.live.payload.SenderHabits;
import org.ropetwin.ingest.live.payload.Sparkplug;
import org.ropetwin.ingest.live.payload.SparkplugWatch;
import org.ropetwin.mechanics.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Where every live reading comes in, from MQTT, a bridge or HTTP: decode, admit, record, and keep what is refused. A future
 * from here completes only once the log has both. Decoding runs on the caller's thread; only {@link #resend} blocks.
 */
public final class Intake {
    /** How many samples were stored, the first few reasons why parts of the message were not, and what twins replied to its breaks. */
    public record Receipt(long samples, List<String> problems, List<Reply> breaks) {
        Receipt(long samples, List<String> problems) {
            this(samples, problems, List.of());
        }
    }

    /** How many messages went through, how many did not, and the first few reasons why. */
    public record Resent(int sent, int stillRefused, List<String> reasons) {
        public Resent plus(Resent other) {
            return new Resent(
                    sent + other.sent,
                    stillRefused + other.stillRefused,
                    firstFew(Stream.concat(reasons.stream(), other.reasons.stream())));
        }
    }

    /** What to do when only some of a message can be used. */
    private enum Mode {
        /** The sender will hear of it, and sends all of it again. */
        ALL_OR_NOTHING,
        WHAT_CAN_BE_USED,
        /** The same, but if nothing can be used the refusal that holds it is enough. */
        AGAIN
    }

    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);
    private static final int LARGEST_BLOCK = 16_384;
    private static final int MOST_REASONS = 10;

    private final Fleet fleet;
    private final Clock clock;
    private final SparkplugIntake sparkplug;
    private final SenderHabits habits;
    private final Map<String, Decoder> bridges = new ConcurrentHashMap<>();
    private final AtomicLong lastStamp = new AtomicLong();
    private final IntakeCounters counters;

    /** Its counts are not given out. */
    public Intake(Fleet fleet) {
        this(fleet, new SimpleMeterRegistry());
    }

    public Intake(Fleet fleet, MeterRegistry meters) {
        this(fleet, Clock.systemUTC(), meters);
    }

    Intake(Fleet fleet, Clock clock, MeterRegistry meters) {
        counters = new IntakeCounters(meters);
        this.fleet = fleet;
        this.clock = clock;
        this.sparkplug = new SparkplugIntake(new Sparkplug(fleet.table("sparkplug")), this::resendSparkplug);
        this.habits = new SenderHabits(fleet.table("sender-habits"), this::hasChannel);
    }

    private boolean hasChannel(String asset, String channel) {
        return fleet.asset(key(asset, Mode.WHAT_CAN_BE_USED))
                .filter(known -> known.channels().containsKey(channel))
                .isPresent();
    }

    public CompletableFuture<Receipt> readings(String asset, byte[] body) {
        return readings(asset, null, body);
    }

    /** An HTTP body, checked whole before any of it is stored. Fails with {@link BadInputException} once it is kept as refused. */
    public CompletableFuture<Receipt> readings(String asset, @Nullable String channel, byte[] body) {
        return take(
                new Message("http", "readings", asset, channel, Message.READING, body),
                new Sender("http", any -> true),
                Mode.ALL_OR_NOTHING,
                new DecodedReadings(this::stamp, habits),
                (message, into) -> {
                    Payloads.decode(message, into);
                    if (!into.breaks().isEmpty()) {
                        throw new BadInputException(
                                "these are wire breaks, and not readings. Post them to the asset's route 'breaks'");
                    }
                });
    }

    /** The same for wire breaks. {@code by} is who the ledger is to name. */
    public CompletableFuture<Reply> breaks(String asset, byte[] body, String by) {
        return take(
                        new Message("http", "breaks", asset, null, Message.BREAKS, body),
                        new Sender(by, any -> true),
                        Mode.ALL_OR_NOTHING,
                        new DecodedReadings(this::stamp, habits),
                        JsonBreaks::decode)
                .thenApply(receipt -> receipt.breaks().get(0));
    }

    /** InfluxDB line protocol. As there, good lines are stored whatever the others hold: its clients never retry a refusal. */
    public CompletableFuture<Receipt> lines(byte[] body, @Nullable String precision, Predicate<String> maySend) {
        String unit = precision == null || precision.isEmpty() ? "ns" : precision;
        if (!LineProtocolDecoder.PRECISIONS.containsKey(unit) && !unit.equals(LineProtocolDecoder.AUTO)) {
            return CompletableFuture.failedFuture(new BadInputException(
                    "precision: " + JsonInput.quoted(unit) + " is not known. Use ns, us, ms or s"));
        }
        return take(new Message("http", "write", null, null, Message.LINES + unit, body), maySend);
    }

    /** Sends refused messages again: one, those of an asset, or all. Those that still cannot be used stay on the list. */
    public Resent resend(@Nullable String asset, @Nullable String id) {
        return new Resend(fleet.refusals(), this, any -> true).run(asset, id);
    }

    private void resendSparkplug(String asset) {
        new Resend(fleet.refusals(), this, refusal -> refusal.format().equals(Message.SPARKPLUG)).run(asset, null);
    }

    /** A small lasting table, for what a bridge keeps over a restart. */
    public SharedTable table(String name) {
        return fleet.table(name);
    }

    /** Holds samples from elsewhere to the same rules: throws {@link BadInputException} for an impossible clock or value. */
    public static void screen(Channel channel, Samples samples) {
        Admission.screen(channel, samples, Times.micros(Instant.now()));
    }

    public IntakeCounters counters() {
        return counters;
    }

    public void register(String format, Decoder decoder) {
        bridges.put(format, decoder);
    }

    public CompletableFuture<Receipt> take(Message message, Predicate<String> maySend) {
        return take(message, new Sender(message.source(), maySend));
    }

    public CompletableFuture<Receipt> take(Message message, Sender sender) {
        return take(message, sender, sparkplug.watchOf(sender));
    }

    /** With a watch of the caller's own over its Sparkplug nodes. */
    public CompletableFuture<Receipt> take(Message message, Sender sender, SparkplugWatch watch) {
        DecodedReadings batch = new DecodedReadings(this::stamp, habits);
        Function<Decoder, CompletableFuture<Receipt>> store =
                decoder -> take(message, sender, Mode.WHAT_CAN_BE_USED, batch, decoder);
        return message.format().equals(Message.SPARKPLUG)
                ? sparkplug.take(message, batch.arrival(), watch, store)
                : store.apply(byFormat(false));
    }

    /** With the clock as it was when the message first arrived. */
    CompletableFuture<Receipt> again(Message message, long arrival, boolean named) {
        return take(
                message,
                new Sender(message.source() + ", sent again", any -> true),
                Mode.AGAIN,
                new DecodedReadings(new AtomicLong(arrival)::getAndIncrement, habits),
                byFormat(named));
    }

    /** Whether the message holds a value that would be stamped on arrival. */
    public boolean untimed(Message message) {
        DecodedReadings batch = new DecodedReadings(this::stamp, habits);
        return decode(byFormat(true), message, batch) == null && batch.stamped();
    }

    private long stamp() {
        return lastStamp.accumulateAndGet(Times.micros(clock.instant()), (last, now) -> Math.max(last + 1, now));
    }

    private CompletableFuture<Receipt> take(
            Message message, Sender sender, Mode mode, DecodedReadings batch, Decoder decoder) {
        IntakeCounters.Source count = counters.of(mode == Mode.AGAIN ? "resend" : message.source());
        count.messages().increment();
        String asset = message.asset();
        boolean denied = asset != null && !sender.maySend().test(key(asset, mode));
        BadInputException fault =
                asset != null && denied ? Admission.denied(key(asset, mode)) : decode(decoder, message, batch);
        if (fault != null) {
            return refuse(message, batch, mode, fault, denied, count);
        }
        batch.newHabits().forEach((place, seen) -> {
            if (sender.maySend().test(key(place.asset(), mode))) {
                batch.pending().add(habits.keep(place, seen));
            }
        });
        if (batch.breaks().isEmpty()) {
            return admit(message, sender.maySend(), mode, batch, count);
        }
        return new BreakDelivery(fleet, sender.name(), batch.arrival(), mode == Mode.ALL_OR_NOTHING)
                .deliver(batch.breaks())
                .whenComplete((delivered, failure) -> count.unstored().increment(failure == null ? 0 : 1))
                .thenCompose(delivered -> {
                    // Breaks count once, so the message is kept whole even if some of them went in.
                    List<BadInputException> faults = delivered.faults();
                    if (!faults.isEmpty() && mode == Mode.ALL_OR_NOTHING) {
                        return refuse(message, batch, mode, faults.get(0), false, count);
                    } else if (!faults.isEmpty()) {
                        batch.unreadable(
                                String.join("; ", firstFew(faults.stream().map(Throwable::getMessage))), message);
                    }
                    return admit(message, sender.maySend(), mode, batch, count)
                            .thenApply(
                                    receipt -> new Receipt(receipt.samples(), receipt.problems(), delivered.replies()));
                });
    }

    private CompletableFuture<Receipt> refuse(
            Message message,
            DecodedReadings batch,
            Mode mode,
            BadInputException fault,
            boolean denied,
            IntakeCounters.Source count) {
        RefusalWriter aside = new RefusalWriter(message, batch.arrival());
        aside.verbatim(message, String.valueOf(fault.getMessage()), denied);
        return finish(List.of(), aside, batch, mode, fault, count);
    }

    /** In a topic, a tag or a label, a name that is no asset's may be a structure's. A route says which it means. */
    private String key(String name, Mode mode) {
        if (mode == Mode.ALL_OR_NOTHING || fleet.asset(name).isPresent()) {
            return name;
        }
        String structure = Structures.key(name.startsWith("@") ? name.substring(1) : name);
        return fleet.asset(structure).isPresent() ? structure : name;
    }

    private CompletableFuture<Receipt> admit(
            Message message, Predicate<String> maySend, Mode mode, DecodedReadings batch, IntakeCounters.Source count) {
        List<ChannelReading> readings = batch.readings();
        Supplier<Admission> admission = () -> new Admission(
                fleet,
                readings.stream()
                        .map(reading -> reading.of(key(reading.asset(), mode)))
                        .toList(),
                batch.arrival(),
                maySend);
        Admission first = admission.get();
        return first.mismatched && mode != Mode.AGAIN
                ? fleet.catchUp().thenCompose(done -> store(message, batch, admission.get(), mode, count))
                : store(message, batch, first, mode, count);
    }

    CompletableFuture<Void> catchUp() {
        return fleet.catchUp();
    }

    private static @Nullable BadInputException decode(Decoder decoder, Message message, DecodedReadings batch) {
        try {
            decoder.decode(message, batch);
            return null;
        } catch (BadInputException e) {
            return e;
        } catch (RuntimeException e) {
            // Unacknowledged, it would come back for ever and hold up all that follows.
            LOG.error("A {} payload broke its decoder", message.format(), e);
            return new BadInputException("the payload could not be read: " + e, e);
        }
    }

    /** {@code named} is as in {@link Sparkplug#again}. */
    private Decoder byFormat(boolean named) {
        return (message, into) -> decoder(message.format(), named).decode(message, into);
    }

    private Decoder decoder(String format, boolean named) {
        if (format.equals(Message.BREAKS)) {
            return JsonBreaks::decode;
        }
        if (format.equals(Message.READING)) {
            return Payloads::decode;
        }
        if (format.equals(Message.SPARKPLUG)) {
            return sparkplug.again(named);
        }
        Decoder decoder = format.startsWith(Message.LINES)
                ? new LineProtocolDecoder(format.substring(Message.LINES.length()))
                : bridges.get(format);
        if (decoder == null) {
            throw new BadInputException(
                    format.startsWith(Message.BRIDGE)
                            ? format + " does not run on this instance"
                            : "a payload kept as '" + format + "' cannot be sent again");
        }
        return decoder;
    }

    private CompletableFuture<Receipt> store(
            Message message, DecodedReadings batch, Admission admission, Mode mode, IntakeCounters.Source count) {
        RefusalWriter aside = new RefusalWriter(message, batch.arrival());
        batch.unreadable().forEach(part -> aside.verbatim(part.part(), part.reason(), false));
        if (admission.refused.isEmpty()) {
            return finish(admission.admitted, aside, batch, mode, null, count);
        }
        BadInputException fault = admission.refused.get(0).why();
        if (mode == Mode.ALL_OR_NOTHING) {
            admission.admitted.forEach(reading -> admission.refused.add(new Admission.Refused(reading, fault, false)));
            admission.admitted.clear();
        }
        // The sender hears nothing of this refusal, so the twin must know that it is missing readings.
        if (mode == Mode.WHAT_CAN_BE_USED) {
            admission.impossible.forEach(each -> batch.pending().add(fleet.record(each.getKey(), each.getValue())));
        }
        aside.readings(
                admission.refused,
                admission.admitted.isEmpty() && batch.unreadable().isEmpty(),
                batch.labelled());
        return finish(admission.admitted, aside, batch, mode, fault, count);
    }

    private CompletableFuture<Receipt> finish(
            List<ChannelReading> admitted,
            RefusalWriter aside,
            DecodedReadings batch,
            Mode mode,
            @Nullable BadInputException fault,
            IntakeCounters.Source count) {
        List<CompletableFuture<Void>> writes = batch.pending();
        long samples = 0;
        for (ChannelReading reading : admitted) {
            int size = reading.samples().size();
            for (int from = 0; from < size; from += LARGEST_BLOCK) {
                Samples block = reading.samples().slice(from, Math.min(size, from + LARGEST_BLOCK));
                writes.add(fleet.record(reading.asset(), new Event.Readings(reading.channel(), block)));
            }
            samples += size;
        }
        List<Refusals.Refusal> kept = mode == Mode.AGAIN && admitted.isEmpty() ? List.of() : aside.refusals;
        kept.forEach(refusal -> writes.add(fleet.refusals().add(refusal)));
        Receipt receipt = new Receipt(
                samples,
                aside.refusals.isEmpty()
                        ? List.of()
                        : firstFew(aside.refusals.stream().map(Refusals.Refusal::reason)));
        CompletableFuture<Void> stored =
                writes.size() == 1 ? writes.get(0) : CompletableFuture.allOf(writes.toArray(CompletableFuture[]::new));
        return stored.handle((done, failure) -> {
            if (failure != null) {
                count.unstored().increment();
                throw failure instanceof CompletionException wrapped ? wrapped : new CompletionException(failure);
            }
            count.samples().increment((double) receipt.samples);
            count.refused().increment(kept.size());
            if (fault != null && mode == Mode.ALL_OR_NOTHING) {
                throw fault;
            }
            return receipt;
        });
    }

    static List<String> firstFew(Stream<String> reasons) {
        return reasons.distinct().limit(MOST_REASONS).toList();
    }
}
