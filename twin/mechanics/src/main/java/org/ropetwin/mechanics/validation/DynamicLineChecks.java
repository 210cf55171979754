package org.ropetwin.mechanics.validation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ropetwin.mechanics.dynamics.DynamicLine;
import org.ropetwin.mechanics.dynamics.Track;
import org.ropetwin.mechanics.mooring.Hydro;
import org.ropetwin.mechanics.mooring.LineSegment;
import org.ropetwin.mechanics.mooring.MooringLine;
import org.ropetwin.mechanics.mooring.Position;
import org.ropetwin.mechanics.rainflow.Rainflow;
import org.ropetwin.mechanics.rainflow.RangeMoment;

/** Lines in motion, against OrcaFlex, a tank test and MoorDyn. */
final class DynamicLineChecks {
    private static final String NAME = "dynamic-line";
    private static final String MOORDYN =
            "Our own run of MoorDyn 2.3.8, with elements of 10 to 16 m, on four sine waves in each axis; 60 to 360 s.";

    /** Amplitude in metres, period in seconds, and two phases. */
    private static final double[][] WAVES = {{1.6, 11.3, 0, 0}, {1.1, 8.9, 1, 2}, {0.6, 13.7, 2, 4}, {5, 97, 0.5, 1}};

    private DynamicLineChecks() {}

    static List<Check> all() {
        Hydro chain = new Hydro(0.212, 1.33, 1, 0.2, 0.5);
        Hydro heavier = new Hydro(0.238, 1.33, 1, 0.2, 0.5);
        MooringLine wire = line(
                -1130,
                310,
                -10,
                segment(100, 281, 1200e6, chain),
                segment(500, 48.8, 900e6, new Hydro(0.1, 1.2, 1, 0, 0)),
                segment(600, 281, 1200e6, chain));
        MooringLine polyester = line(
                -775,
                460,
                -10,
                segment(60, 348, 1490e6, heavier),
                segment(640, 34.75, 210e6, new Hydro(0.18, 2, 1.1, 0, 0.15)),
                segment(200, 348, 1490e6, heavier));
        return Stream.of(
                        heaved(2, 1828, 2305),
                        heaved(5, 1028, 3070),
                        List.of(tank()),
                        inSea("Chain, wire, chain", wire, 2274.3, 10.05, 10.26, 10.48, 10.72),
                        inSea("Chain, polyester, chain", polyester, 2215.8, 7.208, 7.677, 7.989, 7.886),
                        convergence(wire))
                .flatMap(List::stream)
                .toList();
    }

    private static LineSegment segment(double lengthM, double massKgPerM, double stiffnessN, Hydro hydro) {
        return new LineSegment(
                lengthM,
                massKgPerM,
                (massKgPerM - hydro.displacedKgPerM()) * Hydro.GRAVITY,
                stiffnessN,
                stiffnessN,
                0,
                hydro);
    }

    private static MooringLine line(double anchorX, double depthM, double fairleadZ, LineSegment... segments) {
        return new MooringLine(new Position(anchorX, 0, -depthM), new Position(0, 0, fairleadZ), 0, List.of(segments));
    }

    private static Track track(double frameSeconds, int frames, DoubleFunction<Position> path) {
        List<Position> places = IntStream.range(0, frames)
                .mapToObj(i -> path.apply(i * frameSeconds))
                .toList();
        return new Track(
                frameSeconds,
                places.stream().mapToDouble(Position::x).toArray(),
                places.stream().mapToDouble(Position::y).toArray(),
                places.stream().mapToDouble(Position::z).toArray());
    }

    private static DynamicLine.Tensions run(MooringLine line, Track track, double easeSeconds) {
        return DynamicLine.runRefined(List.of(new DynamicLine.Run(line, track, easeSeconds)))
                .get(0)
                .tensions();
    }

    private static List<Check> heaved(double metres, double leastKn, double mostKn) {
        MooringLine line = line(700, 200, 0, segment(760, 390, 1.674e9, new Hydro(0.252, 1.37, 1, 0.64 / Math.PI, 0)));
        DoubleSummaryStatistics found = Arrays.stream(
                        run(
                                        line,
                                        track(
                                                0.1,
                                                301,
                                                time -> new Position(0, 0, metres * Math.sin(2 * Math.PI * time / 10))),
                                        2)
                                .fairleadN(),
                        100,
                        301)
                .summaryStatistics();
        String name = String.format(Locale.ROOT, "Chain in 200 m, heaving %.0f m: ", metres);
        String note = "OrcaFlex, from MoorDyn's test data. Its axial drag of 0.64 is taken on the diameter.";
        return List.of(
                Check.compare(NAME, name + "lowest, kN", leastKn, found.getMin() / 1e3, 0.03 * leastKn)
                        .noting(note),
                Check.compare(NAME, name + "highest, kN", mostKn, found.getMax() / 1e3, 0.03 * mostKn)
                        .noting(note));
    }

    private static Check tank() {
        double volume = 0.0818 / 7800;
        double diameterM = Math.sqrt(4 * volume / Math.PI);
        // The tank's water is fresh, and its drag is quoted on the link's 2.2 mm.
        double fresh = 1000 / Hydro.WATER_KG_PER_M3;
        Hydro hydro = new Hydro(
                diameterM,
                fresh * 2.5 * 0.0022 / diameterM,
                fresh * 3.8,
                fresh * 0.5 * 0.0022 / diameterM / Math.PI,
                0);
        MooringLine line = new MooringLine(
                new Position(0, 0, -3.3),
                new Position(32.554, 0, 0),
                0.3,
                List.of(new LineSegment(33, 0.0818, (0.0818 - 1000 * volume) * Hydro.GRAVITY, 1e4, 1e4, 0, hydro)));
        Track track = track(
                0.02,
                1401,
                time -> new Position(
                        32.554 + 0.2 * Math.cos(2 * Math.PI * time / 3.5),
                        0,
                        -0.2 * Math.sin(2 * Math.PI * time / 3.5)));
        return Check.compare(
                        NAME,
                        "Chalmers chain, period 3.5 s: peak, N",
                        51.4,
                        Arrays.stream(run(line, track, 3.5).fairleadN(), 700, 1400)
                                .max()
                                .orElseThrow(),
                        0.05 * 51.4)
                .noting("Measured in a tank, as given in Moody's tutorial.");
    }

    private static Track sea() {
        return track(0.1, 3600, time -> {
            double[] sum = {0, 0, -10};
            for (double[] wave : WAVES) {
                double turn = 2 * Math.PI * time / wave[1];
                double eased = wave[0] * (time >= 20 ? 1 : time * time / 400 * (3 - time / 10));
                sum[0] += eased * Math.sin(turn + wave[2]);
                sum[1] += 0.4 * eased * Math.sin(turn + wave[3]);
                sum[2] += wave[1] < 20 ? eased * Math.cos(turn + wave[3]) : 0;
            }
            return new Position(sum[0], sum[1], sum[2]);
        });
    }

    /** In MN³, after the lead-in. */
    private static double rangesCubed(double[] tensionN) {
        RangeMoment moment = new RangeMoment(3);
        Rainflow counter = new Rainflow(moment);
        counter.add(tensionN, 600, tensionN.length);
        Rainflow.halfCycles(counter.residue(), moment);
        return moment.sum() / 1e18;
    }

    private static List<Check> inSea(String name, MooringLine line, double peakKn, double... sums) {
        DynamicLine.Tensions found = run(line, sea(), 0.1);
        List<double[]> places = List.of(
                found.fairleadN(), found.jointsN().get(0), found.jointsN().get(1), found.anchorN());
        List<String> names = List.of("fairlead", "upper joint", "lower joint", "anchor");
        return Stream.concat(
                        Stream.of(Check.compare(
                                NAME,
                                name + ": peak, kN",
                                peakKn,
                                Arrays.stream(found.fairleadN(), 600, 3600)
                                                .max()
                                                .orElseThrow()
                                        / 1e3,
                                0.03 * peakKn)),
                        IntStream.range(0, sums.length)
                                .mapToObj(i -> Check.compare(
                                        NAME,
                                        name + ": ranges cubed at the " + names.get(i) + ", MN3",
                                        sums[i],
                                        rangesCubed(places.get(i)),
                                        0.05 * sums[i])))
                .map(check -> check.noting(MOORDYN))
                .toList();
    }

    private static List<Check> convergence(MooringLine line) {
        return IntStream.of(20, 40, 80)
                .mapToObj(fineness -> {
                    DynamicLine.Tensions found = DynamicLine.run(
                                    List.of(new DynamicLine.Run(line, sea(), 0.1, fineness)))
                            .get(0)
                            .tensions();
                    return Check.compare(
                                    NAME,
                                    "Chain, wire, chain in " + found.elements() + " elements: ranges cubed, MN3",
                                    10.05,
                                    rangesCubed(found.fairleadN()),
                                    0.05 * 10.05)
                            .noting(MOORDYN);
                })
                .toList();
    }
}
