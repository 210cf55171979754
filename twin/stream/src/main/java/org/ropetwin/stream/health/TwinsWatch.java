package org.ropetwin.stream.health;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.apache.kafka.common.KafkaException;
import org.ropetwin.core.fleet.Trouble;
import org.ropetwin.core.fleet.UnavailableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps what is wrong with the twins as of its last run, so that a health check never waits for Kafka. */
public final class TwinsWatch implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(TwinsWatch.class);

    private final StallProbe probe;
    private final LongSupplier failedTwins;
    private Optional<StallProbe.Stall> stall = Optional.empty();
    private boolean blind;
    private volatile List<Trouble> troubles = List.of();
    private volatile boolean reachable = true;

    public TwinsWatch(StallProbe probe, LongSupplier failedTwins) {
        this.probe = probe;
        this.failedTwins = failedTwins;
    }

    public List<Trouble> troubles() {
        return troubles;
    }

    /** Whether Kafka answered the last time. While it does not, a stall is neither found nor ended. */
    public boolean reachable() {
        return reachable;
    }

    @Override
    public void run() {
        try {
            look();
            blind = false;
        } catch (RuntimeException e) {
            // Thrown on, it would end the schedule without a word, and the last verdict would stand for good.
            if (!blind) {
                LOG.error("The twins' health could not be looked at. It is tried again", e);
            }
            blind = true;
        }
    }

    private void look() {
        try {
            stall = probe.look();
            reachable = true;
        } catch (UnavailableException | KafkaException e) {
            reachable = false;
        }
        List<Trouble> found = new ArrayList<>();
        stall.ifPresent(why -> found.add(new Trouble(
                Trouble.Kind.TWINS_STALLED,
                "Twins have stalled, so figures may be out of date and alerts are not being raised. " + why.advice())));
        long failed = failedTwins.getAsLong();
        if (failed > 0) {
            found.add(new Trouble(
                    Trouble.Kind.TWINS_FAILED,
                    (failed == 1
                                    ? "One twin has failed, and its rope"
                                    : failed + " twins have failed, and each one's rope")
                            + " or structure is not being watched. See the twin-failed alerts and the log."));
        }
        troubles = List.copyOf(found);
    }
}
