package org.ropetwin.stream.fairness;

/**
 * Counts the records that one stream thread took later than a live one should be. Kafka Streams may take only one record
 * between two ticks, so ticks that always found work would hold the log to a crawl. For one thread only.
 */
public final class LateRecords {
    private long count;
    private long micros;

    public void took(long tookMicros) {
        count++;
        micros += tookMicros;
    }

    public long count() {
        return count;
    }

    /**
     * For one kind of work in ticks.
     *
     * @param shareMicros how much late records may work between two bouts of it; time spent in commits does not count
     * @param longestMicros the longest pause, for when every record is late, as from an instance whose clock is slow
     */
    public Precedence precedence(long shareMicros, long longestMicros) {
        return new Precedence(shareMicros, longestMicros);
    }

    public final class Precedence {
        private final long shareMicros;
        private final long longestMicros;
        private long countWhenAsked;
        private long microsWhenEnded;
        private long endedAt;

        private Precedence(long shareMicros, long longestMicros) {
            this.shareMicros = shareMicros;
            this.longestMicros = longestMicros;
        }

        /** Ask at each tick. If none has come since the last one, none is waiting. */
        public boolean recordsGoFirst(long now) {
            boolean waiting = count > countWhenAsked;
            countWhenAsked = count;
            return waiting && micros - microsWhenEnded < shareMicros && Math.abs(now - endedAt) < longestMicros;
        }

        public void workEnded(long now) {
            microsWhenEnded = micros;
            endedAt = now;
        }
    }
}
