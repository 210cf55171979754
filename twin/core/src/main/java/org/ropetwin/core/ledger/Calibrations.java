package org.ropetwin.core.ledger;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;

/** Reads the calibrations and new sensors of a ledger. */
final class Calibrations {
    /** {@code chosen}: the statement says whether it combines with the others. */
    private record Stated(String id, Plan.Calibration calibration, boolean chosen) {}

    private final Asset asset;
    private final List<Stated> corrections = new ArrayList<>();
    private final List<Stated> newSensors = new ArrayList<>();

    Calibrations(Asset asset) {
        this.asset = asset;
    }

    void correct(String id, Fields fields) {
        Plan.Calibration calibration = read(fields, Period.read(fields));
        if (!fields.has("gain") && !fields.has("offset")) {
            throw fields.error("gain", "is missing. Give gain, offset or both");
        }
        corrections.add(new Stated(id, calibration, fields.has("combine")));
    }

    void replaceSensor(String id, Fields fields, long time) {
        newSensors.add(new Stated(id, read(fields, new Period(time, Times.END)), true));
    }

    private Plan.Calibration read(Fields fields, Period period) {
        Channel channel = asset.channel(fields.text("channel"));
        double gain = fields.optionalQuantity("gain", Dimension.RATIO).orElse(1);
        if (!(Math.abs(gain) >= 1e-9 && Math.abs(gain) <= 1e9)) {
            throw fields.error(
                    "gain", "must not be zero, nor beyond 1e9 or 1e-9. To keep readings out, record an exclusion");
        }
        Dimension dimension = channel.unit().dimension();
        // An offset is a difference: 2 K is 2 degrees, not 271 below zero.
        double offset = fields.has("offset")
                ? Units.reading("offset", fields.text("offset"), channel.unit())
                        - (dimension == Dimension.TEMPERATURE
                                ? Units.unit(
                                                "offset",
                                                fields.text("offset").replaceFirst("^[-+.\\d\\s]+", ""),
                                                dimension)
                                        .offset()
                                : 0)
                : 0;
        return new Plan.Calibration(channel.name(), period, gain, offset, fields.flag("combine", false));
    }

    /** Each sensor's own calibration, then the corrections, which end with the sensor that they began on. */
    private List<Stated> bySensor() {
        List<Stated> sensors = new ArrayList<>(newSensors);
        sensors.sort(
                Comparator.comparingLong(sensor -> sensor.calibration().period().from()));
        return Stream.concat(sensors.stream(), corrections.stream())
                .map(stated -> new Stated(stated.id(), untilReplaced(stated.calibration()), stated.chosen()))
                .toList();
    }

    private Plan.Calibration untilReplaced(Plan.Calibration calibration) {
        long replaced = newSensors.stream()
                .map(Stated::calibration)
                .filter(sensor -> sensor.channel().equals(calibration.channel()))
                .mapToLong(sensor -> sensor.period().from())
                .filter(time -> time > calibration.period().from())
                .min()
                .orElse(Times.END);
        return new Plan.Calibration(
                calibration.channel(),
                calibration.period().within(new Period(Times.DAWN, replaced)),
                calibration.gain(),
                calibration.offset(),
                calibration.combine());
    }

    List<Plan.Calibration> newSensors() {
        return newSensors.stream().map(Stated::calibration).toList();
    }

    List<Plan.Calibration> all() {
        return bySensor().stream().map(Stated::calibration).toList();
    }

    /** One for each calibration that cancels another without saying that it means to. */
    List<String> warnings() {
        List<Stated> all = bySensor();
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Stated later = all.get(i);
            if (later.chosen()) {
                continue;
            }
            List<String> cancelled = all.subList(0, i).stream()
                    .filter(earlier -> cancels(later.calibration(), earlier.calibration()))
                    .map(earlier -> "'" + earlier.id() + "'")
                    .toList();
            if (!cancelled.isEmpty()) {
                warnings.add("The calibration '" + later.id() + "' of "
                        + later.calibration().channel()
                        + " cancels the gain and offset of "
                        + String.join(", ", cancelled.subList(Math.max(0, cancelled.size() - 3), cancelled.size()))
                        + " where their periods overlap. To apply it on top of them, give it combine: true;"
                        + " if it is meant to replace them, combine: false.");
            }
        }
        return warnings;
    }

    private static boolean cancels(Plan.Calibration later, Plan.Calibration earlier) {
        return later.channel().equals(earlier.channel())
                && later.period().overlaps(earlier.period())
                && (earlier.gain() != 1 || earlier.offset() != 0);
    }
}
