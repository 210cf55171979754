package org.ropetwin.stream.fairness;

/**
 * The processor time that one twin may take ahead of others: a token bucket. It fills by the time at which events arrived,
 * so a steady rope stays within it even while hours of the log are caught up with, and a flush does not.
 */
public final class Allowance {
    private static final long MOST_MICROS = 30_000;
    private static final long ARRIVAL_MICROS_FOR_EACH = 50;

    private long left = MOST_MICROS;
    private long filledAt;

    public boolean isSpentAt(long arrived) {
        fill(arrived);
        return left <= 0;
    }

    public void charge(long arrived, long tookMicros) {
        fill(arrived);
        left = Math.max(-MOST_MICROS, left - Math.max(0, tookMicros));
    }

    private void fill(long arrived) {
        left = Math.min(MOST_MICROS, left + Math.max(0, arrived - filledAt) / ARRIVAL_MICROS_FOR_EACH);
        filledAt = arrived;
    }
}
