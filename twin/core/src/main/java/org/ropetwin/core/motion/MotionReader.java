package org.ropetwin.core.motion;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Channel.Measures;
import org.ropetwin.core.asset.MotionSpec;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Signals;

/** Reads a window of a floater's channels, corrected, and brings them to the axes of its mooring. */
public record MotionReader(MotionSpec spec, Signals signals) {
    /** WGS 84. */
    private static final double EQUATOR_M = 6_378_137;

    private static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;

    public List<Signal> all() {
        return spec.channels().values().stream().map(signals::get).toList();
    }

    /** The first of the two that give the position. */
    public Signal position() {
        return signal(spec.origin() == null ? Measures.SURGE : Measures.LATITUDE);
    }

    private Signal signal(Measures measures) {
        return signals.get(Objects.requireNonNull(spec.channels().get(measures)));
    }

    /** The start of the first window at or after a time that has a position; {@link Times#END} if none has. */
    public long firstWindow(long from) {
        return position()
                .history()
                .rawFrom(from)
                .map(samples -> Times.floor(samples.times()[0], MotionWindow.LENGTH))
                .orElse(Times.END);
    }

    /** The time up to which all channels have reported. One that has fallen far behind is not waited for. */
    public long reached() {
        long newest = position().last();
        return all().stream()
                .mapToLong(Signal::last)
                .filter(last -> last > newest - MotionWindow.LENGTH)
                .min()
                .orElse(newest);
    }

    public MotionWindow read(long start) {
        Map<MotionAxis, AxisRecord> axes = new EnumMap<>(MotionAxis.class);
        MotionSpec.Origin origin = spec.origin();
        if (origin == null) {
            axes.put(MotionAxis.X, read(Measures.SURGE, start));
            axes.put(MotionAxis.Y, read(Measures.SWAY, start));
        } else {
            project(origin, read(Measures.LATITUDE, start), read(Measures.LONGITUDE, start), axes);
        }
        axes.put(MotionAxis.Z, read(Measures.HEAVE, start));
        axes.put(MotionAxis.ROLL, unwrapped(read(Measures.ROLL, start)));
        axes.put(MotionAxis.PITCH, unwrapped(read(Measures.PITCH, start)));
        AxisRecord heading = read(Measures.HEADING, start);
        Arrays.setAll(heading.values(), i -> spec.bearingRad() - heading.values()[i]);
        axes.put(
                MotionAxis.YAW,
                unwrapped(spec.channels().containsKey(Measures.HEADING) ? heading : read(Measures.YAW, start)));
        return new MotionWindow(spec, start, axes);
    }

    private AxisRecord read(Measures measures, long start) {
        if (!spec.channels().containsKey(measures)) {
            return AxisRecord.NONE;
        }
        double scale =
                (measures.isAngle() ? Math.toRadians(1) : 1) * (spec.reversed().contains(measures) ? -1 : 1);
        DoubleStream.Builder seconds = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        signal(measures)
                .history()
                .read(
                        new Period(start - MotionWindow.BEFORE, start + MotionWindow.LENGTH + MotionWindow.AFTER),
                        tally -> false,
                        reading -> {
                            if (reading.counted()) {
                                seconds.add(Times.seconds(reading.time() - start));
                                values.add(scale * reading.value());
                            }
                        });
        return new AxisRecord(seconds.build().toArray(), values.build().toArray());
    }

    /** On the plane that touches the earth at the origin. Within 300 m of it, that is right to 2 cm. */
    private void project(
            MotionSpec.Origin origin, AxisRecord latitude, AxisRecord longitude, Map<MotionAxis, AxisRecord> axes) {
        double flattening = 1 - ECCENTRICITY_SQUARED * Math.pow(Math.sin(origin.latitudeRad()), 2);
        double eastM = EQUATOR_M / Math.sqrt(flattening) * Math.cos(origin.latitudeRad());
        double northM = EQUATOR_M * (1 - ECCENTRICITY_SQUARED) / Math.pow(flattening, 1.5);
        double sameFix = Math.min(1, latitude.interval() / 2);
        IntUnaryOperator pair = i -> longitude.indexOf(latitude.seconds()[i] - sameFix);
        AxisRecord fixes = latitude.where(i -> pair.applyAsInt(i) < longitude.size()
                && longitude.seconds()[pair.applyAsInt(i)] < latitude.seconds()[i] + sameFix);
        double[] x = new double[fixes.size()];
        double[] y = new double[fixes.size()];
        double sine = Math.sin(spec.bearingRad());
        double cosine = Math.cos(spec.bearingRad());
        for (int i = 0; i < x.length; i++) {
            double east = eastM
                    * Math.IEEEremainder(
                            longitude.values()[longitude.indexOf(fixes.seconds()[i] - sameFix)] - origin.longitudeRad(),
                            2 * Math.PI);
            double north = northM * (fixes.values()[i] - origin.latitudeRad());
            x[i] = east * sine + north * cosine - spec.sensor().x();
            y[i] = north * sine - east * cosine - spec.sensor().y();
        }
        axes.put(MotionAxis.X, new AxisRecord(fixes.seconds(), x));
        axes.put(MotionAxis.Y, new AxisRecord(fixes.seconds(), y));
    }

    /** Without the jump of a whole turn where it passes north. */
    private static AxisRecord unwrapped(AxisRecord angles) {
        double[] values = angles.values();
        for (int i = 0; i < values.length; i++) {
            values[i] -= 2 * Math.PI * Math.rint((values[i] - (i == 0 ? 0 : values[i - 1])) / (2 * Math.PI));
        }
        return angles;
    }
}
