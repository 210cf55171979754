package org.ropetwin.cli.files;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.LoadHistory;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.fatigue.RangeMeanMatrix;
import org.ropetwin.mechanics.fatigue.RepeatedResidue;
import org.ropetwin.mechanics.rainflow.Cycles;
import org.ropetwin.mechanics.rainflow.Rainflow;
import org.ropetwin.mechanics.rainflow.RangeMoment;

/** Counts one channel, and keeps what {@code cycles} prints. */
final class CycleTally implements LoadHistory.Values, Cycles {
    /** Beyond this a list would not fit a small heap, nor be of use. */
    private static final int MOST_LISTED = 20_000_000;

    record Cycle(double range, double mean, double count) {}

    final RangeMoment moment;
    private final @Nullable RangeMeanMatrix matrix;
    private final @Nullable List<Cycle> list;
    private final Rainflow rainflow = new Rainflow(this);

    CycleTally(double slope, @Nullable RangeMeanMatrix matrix, @Nullable List<Cycle> list) {
        moment = new RangeMoment(slope);
        this.matrix = matrix;
        this.list = list;
    }

    @Override
    public void accept(double[] values, int from, int to) {
        rainflow.add(values, from, to);
    }

    @Override
    public void accept(double[] from, double[] to, int size, double count) {
        moment.accept(from, to, size, count);
        if (matrix != null) {
            matrix.accept(from, to, size, count);
        }
        for (int i = 0; list != null && i < size; i++) {
            if (list.size() == MOST_LISTED) {
                throw new BadInputException("--list: there are more than 20 million cycles. Use --matrix instead");
            }
            list.add(new Cycle(Math.abs(to[i] - from[i]), from[i] / 2 + to[i] / 2, count));
        }
    }

    void finish(boolean repeated) {
        if (repeated) {
            RepeatedResidue.fullCycles(rainflow.residue(), this);
        } else {
            Rainflow.halfCycles(rainflow.residue(), this);
        }
    }
}
