package org.ropetwin.core.ledger;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Periods;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;

/** Reads the calibrations and new sensors of a ledger. */
final class Calibrations {
    private static final int MOST_NAMED = 3;

    /** {@code chosen}: the statement says whether it combines with the others. */
    private record Stated(String id, Plan.Calibration calibration, boolean chosen) {}

    private final Asset asset;
    private final List<Stated> corrections = new ArrayList<>();
    private final List<Stated> newSensors = new ArrayList<>();

    private final Map<String, NavigableSet<Long>> fitted = new HashMap<>();

    Calibrations(Asset asset) {
        this.asset = asset;
    }

    void correct(String id, Statement.Calibration stated) {
        corrections.add(new Stated(id, read(stated), stated.combine() != null));
    }

    void replaceSensor(String id, Statement.Calibration stated) {
        newSensors.add(new Stated(id, read(stated), true));
        fitted.computeIfAbsent(stated.channel(), channel -> new TreeSet<>())
                .add(stated.period().from());
    }

    private Plan.Calibration read(Statement.Calibration stated) {
        Channel channel = asset.channel(stated.channel());
        return new Plan.Calibration(
                channel.name(),
                stated.period(),
                stated.gain(),
                stated.offset() == null ? 0 : offset(stated.offset(), channel),
                Boolean.TRUE.equals(stated.combine()));
    }

    /** An offset is a difference: 2 K is 2 degrees, not 271 below zero. */
    private static double offset(String text, Channel channel) {
        Dimension dimension = channel.unit().dimension();
        return Units.reading("offset", text, channel.unit())
                - (dimension == Dimension.TEMPERATURE
                        ? Units.unit("offset", text.replaceFirst("^[-+.\\d\\s]+", ""), dimension)
                                .offset()
                        : 0);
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
        long replaced = Objects.requireNonNullElse(
                fitted.getOrDefault(calibration.channel(), Collections.emptyNavigableSet())
                        .higher(calibration.period().from()),
                Times.END);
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
        Map<String, Periods> corrected = new HashMap<>();
        for (int i = 0; i < all.size(); i++) {
            Stated later = all.get(i);
            Periods before = corrected.computeIfAbsent(later.calibration().channel(), channel -> Periods.exact());
            boolean overlaps =
                    !later.chosen() && before.overlaps(later.calibration().period());
            List<String> cancelled = new ArrayList<>();
            for (int k = i - 1; overlaps && k >= 0 && cancelled.size() < MOST_NAMED; k--) {
                if (cancels(later.calibration(), all.get(k).calibration())) {
                    cancelled.add(0, "'" + all.get(k).id() + "'");
                }
            }
            before.add(later.calibration().period());
            if (!cancelled.isEmpty()) {
                warnings.add("The calibration '" + later.id() + "' of "
                        + later.calibration().channel()
                        + " cancels the gain and offset of "
                        + String.join(", ", cancelled)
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
