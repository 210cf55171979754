package org.ropetwin.mechanics.validation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.mechanics.mooring.FloaterBalance;
import org.ropetwin.mechanics.mooring.Hydro;
import org.ropetwin.mechanics.mooring.LineSegment;
import org.ropetwin.mechanics.mooring.LineShape;
import org.ropetwin.mechanics.mooring.MooringLine;
import org.ropetwin.mechanics.mooring.Pose;
import org.ropetwin.mechanics.mooring.Position;
import org.ropetwin.mechanics.mooring.StaticLine;

/** Lines at rest and floaters in balance, against MoorPy 1.3.0. */
final class StaticLineChecks {
    private static final double TOLERANCE = 0.001;
    private static final Hydro UNUSED = new Hydro(0.1, 0, 0, 0, 0);

    private StaticLineChecks() {}

    static List<Check> all() {
        LineSegment oc3 = segment(902.2, 698.094, 384.243, 0);
        List<LineSegment> clumped = List.of(segment(150, 2400, 1200, 150), segment(450, 2400, 1200, 0));
        return Stream.of(
                        line("OC3", List.of(oc3), 250, 848.67, 0, 911.09, 36.016, 736.94),
                        line("OC3, with friction", List.of(oc3), 250, 848.67, 1, 911.53, 36.007, 643.42),
                        line(
                                "VolturnUS-S",
                                List.of(segment(850, 5844.1, 3270, 0)),
                                186,
                                779.6,
                                0,
                                2436.38,
                                56.351,
                                1350.00),
                        line(
                                "Chain, wire, chain",
                                List.of(
                                        segment(100, 2400, 1200, 0),
                                        segment(500, 400, 900, 0),
                                        segment(600, 2400, 1200, 0)),
                                300,
                                1130,
                                0,
                                1239.16,
                                39.920,
                                950.36),
                        line(
                                "Chain, polyester, chain",
                                List.of(
                                        segment(60, 2970, 1490, 0),
                                        segment(640, 85, 210, 0),
                                        segment(200, 2970, 1490, 0)),
                                450,
                                775,
                                0,
                                1357.75,
                                40.378,
                                1035.67),
                        line("A clump, hanging", clumped, 100, 582, 0, 2061.39, 30.702, 1772.46),
                        line("A clump, resting", clumped, 100, 558, 0, 532.62, 58.682, 276.85),
                        line(
                                "A buoy",
                                List.of(segment(200, 2400, 1200, -250), segment(600, 2400, 1200, 0)),
                                200,
                                745,
                                0,
                                1250.93,
                                44.264,
                                895.83),
                        floater("Three lines, 2 MN", 2e6, 20.53, 4014.3, 60, 180, 300),
                        floater("Three lines, 2 MN, one lost", 2e6, 799.22, 3014.7, 60, 300),
                        floater("Nine lines, one lost", 0, 7.52, 2844.8, 55, 60, 65, 175, 185, 295, 300, 305),
                        floater("Nine lines, 6 MN", 6e6, 20.58, 4021.0, 55, 60, 65, 175, 180, 185, 295, 300, 305),
                        floater("Nine lines, 6 MN, one lost", 6e6, 28.77, 5299.1, 55, 60, 65, 175, 185, 295, 300, 305))
                .flatMap(List::stream)
                .toList();
    }

    private static LineSegment segment(double lengthM, double weightNPerM, double meganewtons, double endKn) {
        return new LineSegment(lengthM, 1, weightNPerM, meganewtons * 1e6, meganewtons * 1e6, endKn * 1e3, UNUSED);
    }

    private static List<Check> line(
            String name,
            List<LineSegment> segments,
            double heightM,
            double spanM,
            double friction,
            double fairleadKn,
            double angleDeg,
            double anchorKn) {
        LineShape shape = new StaticLine(
                        new MooringLine(new Position(spanM, 0, -heightM), new Position(0, 0, 0), friction, segments))
                .atRest();
        return List.of(
                check(name + ": fairlead, kN", fairleadKn, shape.fairleadN() / 1e3),
                check(name + ": angle, deg", angleDeg, Math.toDegrees(shape.angleRad())),
                check(name + ": anchor, kN", anchorKn, shape.anchorN() / 1e3));
    }

    private static List<Check> floater(
            String name, double forceN, double offsetM, double highestKn, double... azimuthsDeg) {
        FloaterBalance.Settled settled = new FloaterBalance(Arrays.stream(azimuthsDeg)
                        .mapToObj(degrees -> {
                            Pose turned = new Pose(0, 0, 0, 0, 0, Math.toRadians(degrees));
                            return new MooringLine(
                                    turned.place(new Position(837.6, 0, -200)),
                                    turned.place(new Position(58, 0, -14)),
                                    0,
                                    List.of(segment(850, 5844.1, 3270, 0)));
                        })
                        .toList())
                .under(forceN, 0);
        return List.of(
                check(name + ": offset, m", offsetM, settled.pose().x()),
                check(
                        name + ": highest tension, kN",
                        highestKn,
                        settled.shapes().stream()
                                        .mapToDouble(LineShape::fairleadN)
                                        .max()
                                        .orElseThrow()
                                / 1e3));
    }

    private static Check check(String quantity, double reference, double computed) {
        return Check.compare("static-line", quantity, reference, computed, TOLERANCE * reference);
    }
}
