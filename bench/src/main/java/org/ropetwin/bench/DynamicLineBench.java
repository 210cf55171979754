package org.ropetwin.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.ropetwin.mechanics.dynamics.DynamicLine;
import org.ropetwin.mechanics.dynamics.Track;
import org.ropetwin.mechanics.mooring.Hydro;
import org.ropetwin.mechanics.mooring.LineSegment;
import org.ropetwin.mechanics.mooring.MooringLine;
import org.ropetwin.mechanics.mooring.Position;

/** The dynamic line on the storm that MoorDyn is timed on, by itself and among others. The time is for each line. */
@State(Scope.Benchmark)
public class DynamicLineBench {
    /** As many as a floater's twin solves at once. */
    private static final int TOGETHER = 27;

    private final DynamicLine.Run run = storm();

    private static DynamicLine.Run storm() {
        List<String[]> rows =
                lines().stream().skip(1).map(row -> row.split(",", -1)).toList();
        IntFunction<double[]> column = number -> rows.stream()
                .mapToDouble(row -> Double.parseDouble(row[number]))
                .toArray();
        return new DynamicLine.Run(
                new MooringLine(
                        new Position(-837.6, 0, -200),
                        new Position(-58, 0, -14),
                        0,
                        List.of(new LineSegment(
                                850, 685, 5844.1, 3270e6, 3270e6, 0, new Hydro(0.333, 2, 0.82, 0.4, 0.27)))),
                new Track(0.1, column.apply(1), column.apply(2), column.apply(3)),
                2);
    }

    private static List<String> lines() {
        try {
            return Files.readAllLines(Path.of(System.getProperty("ropetwin.storm", "storm.csv")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The storm nearly slackens the touchdown, so the other two run it again on a finer mesh. */
    @Benchmark
    public List<DynamicLine.Outcome> aloneOnFirstMesh() {
        return DynamicLine.run(List.of(run));
    }

    @Benchmark
    public List<DynamicLine.Outcome> alone() {
        return DynamicLine.runRefined(List.of(run));
    }

    @Benchmark
    @OperationsPerInvocation(TOGETHER)
    public List<DynamicLine.Outcome> together() {
        return DynamicLine.runRefined(Collections.nCopies(TOGETHER, run));
    }
}
