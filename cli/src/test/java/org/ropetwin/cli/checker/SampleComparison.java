package org.ropetwin.cli.checker;

import java.time.Duration;
import java.time.Instant;
import org.ropetwin.cli.checker.Findings.Count;

/** Holds samples that are read back, in time order, against those that were sent. */
public final class SampleComparison {
    private final Sent sent;
    private final Findings findings = new Findings();
    private long next;
    private int blockNumber = -1;
    private double[] block;

    /** {@code first} is the number of the sample that should come first. */
    public SampleComparison(Sent sent, long first) {
        this.sent = sent;
        next = first;
    }

    public void take(Instant time, double tensionN) {
        findings.count(Count.SAMPLES_READ_BACK, 1);
        long sample = Duration.between(Stay.START, time).toMillis() * Stay.RATE_HZ / 1000;
        if (sample < 0 || sample >= sent.samples() || !Stay.time(sample).equals(time)) {
            findings.fault(Count.SAMPLES_INVENTED, 1, sent.asset() + " at " + time);
        } else if (sample < next) {
            findings.fault(Count.SAMPLES_DOUBLED, 1, sent.asset() + " at " + time);
        } else {
            loseUntil(sample);
            next = sample + 1;
            if (tensionN != sent(sample)) {
                findings.fault(
                        Count.SAMPLES_CHANGED,
                        1,
                        sent.asset() + " at " + time + " is " + tensionN + ", not " + sent(sample));
            }
        }
    }

    private double sent(long sample) {
        if (blockNumber != sample / Stay.BLOCK) {
            blockNumber = (int) (sample / Stay.BLOCK);
            block = sent.block().apply(blockNumber);
        }
        return block[(int) (sample % Stay.BLOCK)];
    }

    private void loseUntil(long sample) {
        if (sample > next) {
            findings.fault(
                    Count.SAMPLES_LOST,
                    sample - next,
                    sent.asset() + " from " + Stay.time(next) + " until " + Stay.time(sample));
        }
    }

    /** At least the first {@code least} samples should have come by now. */
    public Findings end(long least) {
        loseUntil(least);
        return findings;
    }
}
