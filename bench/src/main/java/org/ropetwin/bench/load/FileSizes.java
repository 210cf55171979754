package org.ropetwin.bench.load;

import static org.ropetwin.bench.load.Results.say;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.ropetwin.core.Times;
import org.ropetwin.core.archive.RecordFormat;
import org.ropetwin.core.signal.Chunk;
import org.ropetwin.stream.archive.ParquetSamples;

/** What a full file of samples takes, for signals and ways of sending that a benchmark cannot wait for. */
final class FileSizes {
    private static final int CHUNK = 2_048;

    private FileSizes() {}

    static void show() {
        Random random = new Random(1);
        double[] usual = Loggers.signal();
        double[] wide = IntStream.range(0, usual.length)
                .mapToDouble(i -> 0.08 * Math.rint(32_000 + 30_000 * Math.sin(i / 977.0) + 8 * random.nextGaussian()))
                .toArray();
        LongUnaryOperator hourly = time -> Times.floor(time, Times.HOUR) + Times.HOUR;
        LongUnaryOperator singly = time -> time + 20_000 + random.nextInt(20_000);
        show("In blocks", usual, time -> time, hourly);
        show("The same, using the sensor's whole range", wide, time -> time, hourly);
        show("One by one, 20 to 40 ms on the way", usual, time -> time, singly);
        show(
                "The same, stamped to the microsecond, 1 ms apart at random",
                usual,
                time -> time + random.nextInt(1_000),
                singly);
    }

    private static void show(String what, double[] values, LongUnaryOperator stamp, LongUnaryOperator arrival) {
        List<byte[]> chunks = new ArrayList<>();
        for (int first = 0; first < values.length; first += CHUNK) {
            Chunk chunk = Chunk.ofSize(CHUNK);
            for (int i = 0; i < CHUNK; i++) {
                chunk.times()[i] = stamp.applyAsLong((first + i) * Times.SECOND);
                chunk.values()[i] = values[first + i];
                chunk.recorded()[i] = arrival.applyAsLong(chunk.times()[i]);
            }
            chunks.add(chunk.encode(false));
        }
        int bytes = new ParquetSamples()
                .write(new RecordFormat.Label("rope", "T", "kN"), chunks)
                .bytes()
                .length;
        say("%-62s %.2f bytes a sample in a file", what, (double) bytes / values.length);
    }
}
