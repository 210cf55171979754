package org.ropetwin.core.corrosion;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.mechanics.rope.Rope;

/**
 * What one kind of measurement showed of one place.
 *
 * @param points the thinnest of each survey, in time order. Metal does not grow back, so none is larger than one before it
 * @param doubts the measurements that cannot be true, which are not among the points
 */
public record DiameterSeries(Place place, Gauging.Gauge gauge, List<Gauging> points, List<Doubt> doubts) {
    /** Other links of a zone that are measured within this time are of the same survey. */
    private static final long CAMPAIGN = 30 * Times.DAY;

    private static final double ROUNDING = 1e-9;

    /** {@code earlier} is the one that it has grown from; null if it is larger than a new chain can be. */
    public record Doubt(Gauging found, @Nullable Gauging earlier) {}

    /** {@code all} are in time order, and of one gauge. */
    static DiameterSeries of(Place place, List<Gauging> all, Rope rope, ChainSettings settings) {
        double errorM = settings.measuringError() * rope.diameterM() + ROUNDING;
        double nearM = Place.NEAR_DIAMETERS * rope.diameterM();
        double mostM = (1 + settings.oversize()) * rope.diameterM() + ROUNDING;
        Map<Boolean, List<Gauging>> oversize =
                all.stream().collect(Collectors.partitioningBy(each -> each.diameterM() > mostM));
        List<Doubt> doubts = new ArrayList<>();
        // A wire rope can swell, which is a finding and no error.
        if (rope.construction().isChain()) {
            oversize.getOrDefault(true, List.of()).forEach(each -> doubts.add(new Doubt(each, null)));
        }
        List<Gauging> points = new ArrayList<>();
        Gauging thinnest = null;
        for (Gauging each : thinnestOfEachSurvey(oversize.getOrDefault(false, List.of()), nearM)) {
            if (thinnest == null || each.diameterM() <= thinnest.diameterM()) {
                thinnest = each;
                points.add(each);
            } else if (each.diameterM() <= thinnest.diameterM() + errorM) {
                points.add(each.noLargerThan(thinnest.diameterM()));
            } else if (each.gauge() != Gauging.Gauge.AREA_LOSS && !areApart(each, thinnest, nearM)) {
                doubts.add(new Doubt(each, thinnest));
            }
        }
        return new DiameterSeries(place, all.get(0).gauge(), List.copyOf(points), List.copyOf(doubts));
    }

    private static List<Gauging> thinnestOfEachSurvey(List<Gauging> all, double nearM) {
        List<Gauging> surveys = new ArrayList<>();
        long began = Times.DAWN;
        for (Gauging each : all) {
            Gauging last = surveys.isEmpty() ? null : surveys.get(surveys.size() - 1);
            if (last == null || each.time() - began >= (areApart(each, last, nearM) ? CAMPAIGN : Times.DAY)) {
                surveys.add(each);
                began = each.time();
            } else if (each.diameterM() < last.diameterM()) {
                surveys.set(surveys.size() - 1, each);
            }
        }
        return surveys;
    }

    private static boolean areApart(Gauging one, Gauging other, double nearM) {
        Double oneM = one.positionM();
        Double otherM = other.positionM();
        return oneM != null && otherM != null && Math.abs(oneM - otherM) > nearM;
    }

    /** It must have a point. */
    public Gauging last() {
        return points.get(points.size() - 1);
    }

    public String name(Segment segment) {
        return place.name(segment)
                + switch (gauge) {
                    case DIAMETER -> "";
                    case GRIP -> " (grip)";
                    case AREA_LOSS -> " (area loss)";
                };
    }

    /** A diameter holds from its date, and is interpolated before it. */
    Polyline throughTime(long start, double nominalM) {
        Polyline.Builder line = new Polyline.Builder();
        if (start < points.get(0).time()) {
            line.add(start, nominalM);
        }
        points.forEach(point -> line.add(point.time(), point.diameterM()));
        return line.build();
    }
}
