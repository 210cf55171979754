package org.ropetwin.core.estimate;

import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.fatigue.daily.Day;

/**
 * One day of a segment that has both a load cell and an estimate.
 *
 * @param filled what the estimate gives for the time that the load cell did not usably measure
 * @param damage the two Miner sums over the time that both cover
 * @param mean the two mean tensions, each times the seconds that it was taken over
 */
public record MotionDay(Day filled, Pair damage, Pair mean) {
    /** A load cell's figure and the estimate's, over the same time. */
    public record Pair(double seconds, double measured, double estimated) {
        static final Pair NONE = new Pair(0, 0, 0);

        Pair plus(Pair other) {
            return new Pair(seconds + other.seconds, measured + other.measured, estimated + other.estimated);
        }

        /** The estimate over the measurement; null if that is nothing. */
        @Nullable
        Double ratio() {
            return measured > 0 ? Double.valueOf(estimated / measured) : null;
        }

        void write(ByteWriter out) {
            out.real(seconds).real(measured).real(estimated);
        }

        static Pair read(ByteReader in) {
            return new Pair(in.real(), in.real(), in.real());
        }
    }

    long start() {
        return Times.floor(filled.from(), Times.DAY);
    }

    void write(ByteWriter out) {
        out.number(filled.from())
                .number(filled.to() - filled.from())
                .number(filled.covered())
                .real(filled.damage())
                .real(filled.factored());
        damage.write(out);
        mean.write(out);
    }

    static MotionDay read(ByteReader in) {
        long from = in.number();
        return new MotionDay(
                new Day(from, from + in.number(), in.number(), in.real(), in.real()), Pair.read(in), Pair.read(in));
    }
}
