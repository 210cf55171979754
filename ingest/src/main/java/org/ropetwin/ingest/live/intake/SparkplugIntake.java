package org.ropetwin.ingest.live.intake;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ropetwin.ingest.live.payload.Decoder;
import org.ropetwin.ingest.live.payload.JsonInput;
import org.ropetwin.ingest.live.payload.Message;
import org.ropetwin.ingest.live.payload.Sparkplug;
import org.ropetwin.ingest.live.payload.SparkplugWatch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sparkplug's part of the intake: it watches each sender's nodes, and sends again what a late birth explains. */
final class SparkplugIntake {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);

    private final Sparkplug sparkplug;
    private final Consumer<String> resend;
    private final Map<String, SparkplugWatch> watches = new ConcurrentHashMap<>();

    /** Resending blocks, so it has a thread, which ends when it is idle. */
    private final Executor resender =
            new ThreadPoolExecutor(0, 1, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
                Thread thread = new Thread(work, "sparkplug-resend");
                thread.setDaemon(true);
                return thread;
            });

    /** By arrival, which no two messages share. */
    private final Map<Long, CompletableFuture<?>> beingStored = new ConcurrentHashMap<>();

    /** {@code resend} sends again what was set aside for an asset. */
    SparkplugIntake(Sparkplug sparkplug, Consumer<String> resend) {
        this.sparkplug = sparkplug;
        this.resend = resend;
    }

    /** Each token has its own, so that none can put another's nodes in doubt. */
    SparkplugWatch watchOf(Sender sender) {
        return watches.computeIfAbsent(sender.name(), name -> new SparkplugWatch(null));
    }

    Decoder again(boolean named) {
        return sparkplug.again(named);
    }

    CompletableFuture<Intake.Receipt> take(
            Message message,
            long arrival,
            SparkplugWatch watch,
            Function<Decoder, CompletableFuture<Intake.Receipt>> store) {
        SparkplugWatch.Standing standing = watch.see(message, arrival);
        if (Sparkplug.holdsNoReadings(message.topic())) {
            return CompletableFuture.completedFuture(new Intake.Receipt(0, List.of()));
        }
        AtomicBoolean explains = new AtomicBoolean();
        CompletableFuture<Intake.Receipt> receipt = store.apply(sparkplug.live(standing, () -> explains.set(true)));
        beingStored.put(arrival, receipt);
        if (explains.get()) {
            CompletableFuture<Void> earlier =
                    CompletableFuture.allOf(beingStored.values().toArray(CompletableFuture[]::new));
            resender.execute(() -> recover(Objects.requireNonNull(message.asset()), earlier));
        }
        return receipt.whenComplete((done, failure) -> beingStored.remove(arrival));
    }

    private void recover(String asset, CompletableFuture<Void> earlier) {
        try {
            earlier.join();
            resend.accept(asset);
        } catch (RuntimeException e) {
            LOG.warn(
                    "The Sparkplug data that was set aside for {} stays refused. Send it again: {}",
                    JsonInput.quoted(asset),
                    e.getMessage());
        }
    }
}
