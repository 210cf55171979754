package org.ropetwin.cli.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.ropetwin.core.Samples;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.LoadHistory;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.mechanics.BadInputException;

/** A channel on an even grid of time, with NaN in its gaps. A force goes with the square of the rate found here. */
record EvenRecord(double[] values, double rateHz) {
    private static final int MOST_SAMPLES = 1 << 22;

    static EvenRecord read(LoadHistory history, FileColumn column, Consumer<String> warn) {
        if (Units.find(column.unit())
                .filter(unit -> unit.dimension() == Dimension.TEMPERATURE)
                .isPresent()) {
            throw new BadInputException(
                    "'" + column.name() + "' is a temperature. Name the acceleration with --channel");
        }
        List<Samples> blocks = new ArrayList<>();
        long[] total = {0};
        ReadSummary summary = history.read(List.of(column), (read, block) -> {
            total[0] += block.size();
            requireShort(total[0]);
            blocks.add(block);
        });
        summary.warnings().forEach(warn);
        long[] times = blocks.stream()
                .flatMapToLong(block -> Arrays.stream(block.times()))
                .toArray();
        double[] values = blocks.stream()
                .flatMapToDouble(block -> Arrays.stream(block.values()))
                .toArray();
        if (times.length < 2 || times[times.length - 1] == times[0]) {
            throw new BadInputException("'" + column.name() + "' has too few samples for a spectrum");
        }
        double period = period(times);
        int[] places = new int[times.length];
        for (int i = 1; i < times.length; i++) {
            double step = (times[i] - times[i - 1]) / period;
            long place = places[i - 1] + (step < 1.75 ? 1 : Math.round(step));
            requireShort(place);
            places[i] = (int) place;
        }
        int last = places[places.length - 1];
        double[] even = new double[last + 1];
        Arrays.fill(even, Double.NaN);
        double exactPeriod = (times[times.length - 1] - times[0]) / (double) last;
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(times[i] - times[0] - places[i] * exactPeriod)
                    > 2 * exactPeriod + 0.001 * last * exactPeriod) {
                throw new BadInputException("'" + column.name() + "' is not evenly sampled. Give a part with one rate");
            }
            even[places[i]] = values[i];
        }
        return new EvenRecord(even, 1e6 / exactPeriod);
    }

    /** The mean of the steps that are not gaps. The median alone is off where times are rounded. */
    private static double period(long[] times) {
        long[] steps = new long[times.length - 1];
        Arrays.setAll(steps, i -> times[i + 1] - times[i]);
        Arrays.sort(steps);
        long median = Math.max(1, steps[steps.length / 2]);
        return Math.max(
                1,
                Arrays.stream(steps)
                        .filter(step -> step < 1.75 * median)
                        .average()
                        .orElseThrow());
    }

    private static void requireShort(long samples) {
        if (samples > MOST_SAMPLES) {
            throw new BadInputException("The record spans more than " + MOST_SAMPLES
                    + " samples. Give a shorter part, or replay it with an asset for a force in each window");
        }
    }
}
