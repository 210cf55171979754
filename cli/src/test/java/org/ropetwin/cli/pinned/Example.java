package org.ropetwin.cli.pinned;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ropetwin.testing.Outside;

/** An asset of {@code examples/}, with a simulated record and statements that between them use every mechanism. */
enum Example {
    STAY("stay-7", "load", """
            - {type: calibration, id: cal, channel: load, from: 2026-01-12T06:01:00Z, gain: 1.02}
            - {type: exclusion, id: work, channel: load, from: 2026-01-12T06:03:00Z, to: 2026-01-12T06:03:10Z}
            - {type: damage, id: wrong, time: 2026-01-12T06:01:30Z, position: 4 m, broken: 1}
            - {type: retraction, id: undo, of: wrong, reason: Another stay}
            - {type: damage, id: seen, time: 2026-01-12T06:02:00Z, position: 12.5 m, broken: 12}
            """) {
        @Override
        Path record(Path folder) {
            return Outside.root().resolve("examples/stay-record.csv");
        }
    },

    /** Eleven minutes, which is one window of the accelerometer. */
    INSTRUMENTED_STAY("stay-21", "gauge", "[]") {
        @Override
        Path record(Path folder) throws IOException {
            Random noise = new Random(1);
            return write(folder, "gauge (microstrain),steel (degC),sway (mg),slip (mm)", 660, 50, t -> new double[] {
                120 + 150 * wave(t, 23) * wave(t, 170) + noise.nextDouble(),
                12 + t / 600,
                noise.nextDouble()
                        + IntStream.rangeClosed(1, 8)
                                .mapToDouble(mode -> wave(t, 1 / (0.74 * mode * (1 + 1e-4 * mode * mode))))
                                .sum(),
                2 + t / 2000
            });
        }
    },

    /** Eight days, which is enough for an end-of-life date. */
    MOORING_LINE("line-a", "fairlead", """
            - {type: replacement, id: new-top, time: 2026-01-12T18:00:00Z, segment: top-chain}
            - {type: inspection, id: rov, time: 2026-01-15, method: diameter, findings: [{segment: ground-chain, position: 20 m, diameter: 129 mm}]}
            """) {
        @Override
        Path record(Path folder) throws IOException {
            Random noise = new Random(2);
            return write(folder, "fairlead (kN)", 8 * 86_400, 0.5, t -> new double[] {
                3000 + (500 + 300 * wave(t, 200_000)) * wave(t, 41) + 200 * wave(t, 170) + 10 * noise.nextDouble()
            });
        }
    },

    HOIST_ROPE("crane-2-main", "pull", """
            - type: inspection
              id: yearly
              time: 2026-01-12T06:05:00Z
              method: visual
              inspector: A. Rigger
              findings: [{position: 40 m, broken: 7}, {position: 95 m, diameter: 27.1 mm, corrosion: rough}]
            """) {
        @Override
        Path record(Path folder) throws IOException {
            Random noise = new Random(3);
            return write(folder, "pull (tf)", 600, 2, t ->
                    new double[] {5 + 4 * wave(t, 75) + 0.2 * noise.nextDouble()});
        }
    },

    CONDUCTOR("span-14", "tension", "[]") {
        @Override
        Path record(Path folder) throws IOException {
            Random noise = new Random(4);
            return write(folder, "tension (kN),temperature (degC)", 3600, 0.1, t ->
                    new double[] {28 - t / 450 + 0.1 * noise.nextDouble(), 60 + t / 30});
        }
    };

    static final Instant START = Instant.parse("2026-01-12T06:00:00Z");

    final String id;
    final String loadChannel;
    final String statements;

    Example(String id, String loadChannel, String statements) {
        this.id = id;
        this.loadChannel = loadChannel;
        this.statements = statements;
    }

    /** Writes it into the folder if need be. */
    abstract Path record(Path folder) throws IOException;

    String fileName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Path asset() {
        return Outside.root().resolve("examples/" + fileName() + ".yaml");
    }

    /** StrictMath, so that every machine writes the same record. */
    private static double wave(double seconds, double periodSeconds) {
        return StrictMath.sin(2 * Math.PI * seconds / periodSeconds);
    }

    private static Path write(Path folder, String columns, int seconds, double rateHz, DoubleFunction<double[]> row)
            throws IOException {
        Path file = folder.resolve("record.csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time," + columns + "\n");
            for (int i = 0; i < seconds * rateHz; i++) {
                out.write(START.plusMillis(Math.round(1000 * i / rateHz)).toString());
                for (double value : row.apply(i / rateHz)) {
                    out.write("," + Math.round(value * 1000) / 1000.0);
                }
                out.write('\n');
            }
        }
        return file;
    }
}
