package org.ropetwin.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.ropetwin.mechanics.rainflow.Rainflow;
import org.ropetwin.mechanics.rainflow.RangeMoment;

/** Rainflow and the fourth range moment of a signal in memory, on one core. */
@State(Scope.Benchmark)
public class CountingBench {
    @Param({"band", "white"})
    public String signal = "";

    private double[] samples = {};

    @Setup
    public void read() throws IOException {
        try (Stream<String> lines = Files.lines(Path.of(System.getProperty("ropetwin.signals"), signal + ".csv"))) {
            samples = lines.skip(1)
                    .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(',') + 1)))
                    .toArray();
        }
    }

    @Benchmark
    public double count() {
        RangeMoment moment = new RangeMoment(4);
        Rainflow rainflow = new Rainflow(moment);
        rainflow.add(samples);
        Rainflow.halfCycles(rainflow.residue(), moment);
        return moment.sum();
    }
}
