package org.ropetwin.cli.models;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.LoadHistory;
import org.ropetwin.ingest.file.UnitConversion;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.mechanics.BadInputException;

/** A fairlead's position as a file gives it: metres at rising times, with the rows that lack an axis left out. */
record FairleadPath(long[] times, double[] seconds, List<double[]> axes, boolean dated) {
    private static final int MOST_ROWS = 5_000_000;
    private static final int FEWEST_ROWS = 10;

    static FairleadPath read(Path file, ReadOptions options, Consumer<String> warn) {
        try (LoadHistory history = LoadHistory.open(List.of(file), options)) {
            List<FileColumn> columns =
                    Stream.of("x", "y", "z").map(history::channel).toList();
            Map<FileColumn, List<Samples>> blocks = new HashMap<>();
            long[] values = {0};
            history.read(columns, (column, samples) -> {
                        if ((values[0] += samples.size()) > 3L * MOST_ROWS) {
                            throw new BadInputException(file + ": has over " + MOST_ROWS
                                    + " rows. For a long record, use 'ropetwin replay --structure'");
                        }
                        blocks.computeIfAbsent(column, unused -> new ArrayList<>())
                                .add(samples);
                    })
                    .warnings()
                    .forEach(warn);
            List<Samples> axes = columns.stream()
                    .map(column -> joined(file, column, blocks.getOrDefault(column, List.of())))
                    .toList();
            long[] times = Arrays.stream(axes.get(0).times())
                    .filter(time -> axes.stream().allMatch(axis -> Double.isFinite(at(axis, time))))
                    .toArray();
            if (times.length < FEWEST_ROWS) {
                throw new BadInputException(file + ": needs at least " + FEWEST_ROWS + " rows with x, y and z");
            }
            return new FairleadPath(
                    times,
                    Arrays.stream(times)
                            .mapToDouble(time -> Times.seconds(time - times[0]))
                            .toArray(),
                    axes.stream()
                            .map(axis -> Arrays.stream(times)
                                    .mapToDouble(time -> at(axis, time))
                                    .toArray())
                            .toList(),
                    history.dated());
        }
    }

    private static double at(Samples axis, long time) {
        int found = Arrays.binarySearch(axis.times(), time);
        return found < 0 ? Double.NaN : axis.values()[found];
    }

    private static Samples joined(Path file, FileColumn column, List<Samples> blocks) {
        double factor = UnitConversion.isUnstated(column.unit())
                ? 1
                : Units.unit(file + ", column " + column.name(), column.unit(), Dimension.LENGTH)
                        .factor();
        return new Samples(
                blocks.stream()
                        .flatMapToLong(block -> Arrays.stream(block.times()))
                        .toArray(),
                blocks.stream()
                        .flatMapToDouble(block -> Arrays.stream(block.values()))
                        .map(value -> factor * value)
                        .toArray(),
                0);
    }

    /** The usual time between rows. */
    double interval() {
        return IntStream.range(1, seconds.length)
                .mapToDouble(i -> seconds[i] - seconds[i - 1])
                .sorted()
                .skip(seconds.length / 2 - 1)
                .findFirst()
                .orElseThrow();
    }

    String time(int row) {
        return dated
                ? Times.text(times[row])
                : BigDecimal.valueOf(times[row], 6).stripTrailingZeros().toPlainString();
    }
}
