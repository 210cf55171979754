package org.ropetwin.core.asset;

import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Channel.Measures;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.mooring.Position;

/**
 * How a floater's channels give its motion, and how far it may move: the {@code motion} mapping of its definition.
 *
 * @param channels by what each measures
 * @param sensor where on the floater at rest its position is measured, and {@code heaveSensor} its heave
 * @param origin of the axes, if the position is a latitude and longitude
 * @param bearingRad of the x axis, clockwise from true north
 * @param reversed those that read with the other sign
 * @param turret the fairleads do not turn with the hull
 * @param accuracyM of the position, if it is stated
 */
public record MotionSpec(
        Map<Measures, String> channels,
        Position sensor,
        Position heaveSensor,
        @Nullable Origin origin,
        double bearingRad,
        List<Measures> reversed,
        boolean turret,
        @Nullable Double accuracyM,
        @Nullable Double watchCircleM,
        @Nullable Double driftM) {
    /** On WGS 84. */
    public record Origin(double latitudeRad, double longitudeRad) {}

    /** A structure's parser reads it, since it rests on the channels. */
    static final AssetSection<MotionSpec> KEY = new AssetSection<>() {
        @Override
        public String key() {
            return "motion";
        }

        @Override
        public KeyShape shape() {
            return new KeyShape.Mapping(key());
        }

        @Override
        public @Nullable MotionSpec read(Fields top, List<Segment> segments) {
            return null;
        }
    };

    public static Optional<MotionSpec> of(Asset structure) {
        return structure.section(KEY);
    }

    /** All that bears on how the motion is read. */
    public MotionSpec withoutLimits() {
        return new MotionSpec(
                channels, sensor, heaveSensor, origin, bearingRad, reversed, turret, accuracyM, null, null);
    }

    /** Null for a structure with no motion. */
    static @Nullable MotionSpec read(Fields top, Collection<Channel> all) {
        Map<Measures, String> channels = new EnumMap<>(Measures.class);
        for (Channel channel : all) {
            String other = Measures.MOTIONS.contains(channel.measures())
                    ? channels.put(channel.measures(), channel.name())
                    : null;
            if (other != null) {
                throw top.section("channels")
                        .error(
                                channel.name(),
                                "measures " + Fields.word(channel.measures()) + ", as " + other
                                        + " does. A floater has one of each");
            }
        }
        if (channels.isEmpty() && !top.has("motion")) {
            return null;
        }
        requireWhole(top, channels.keySet());
        Fields given = top.section("motion")
                .allow(
                        "sensor",
                        "heave-sensor",
                        "origin",
                        "x-bearing",
                        "reversed",
                        "turret",
                        "accuracy",
                        "watch-circle",
                        "drift");
        boolean global = channels.containsKey(Measures.LATITUDE);
        if (!given.has("sensor")) {
            throw given.error(
                    "sensor", "is missing. Say where on the floater its position is measured, such as [0 m, 0 m, 0 m]");
        } else if (!given.has("x-bearing") && (global || channels.containsKey(Measures.HEADING))) {
            throw given.error(
                    "x-bearing",
                    "is missing. Give the direction of the x axis, clockwise from true north, such as 90 deg");
        } else if (given.has("origin") != global) {
            throw given.error(
                    "origin",
                    global
                            ? "is missing. Give the latitude and longitude of the floater's origin at rest"
                            : "has no effect without latitude and longitude. Remove it");
        }
        Position sensor = MooringSection.position(given, "sensor");
        boolean turret = given.flag("turret", false);
        if (turret
                && Math.hypot(sensor.x(), sensor.y()) > 1
                && !channels.containsKey(Measures.HEADING)
                && !channels.containsKey(Measures.YAW)) {
            throw top.error("channels", "the sensor swings round the turret, so a channel must measure heading or yaw");
        }
        return new MotionSpec(
                channels,
                sensor,
                given.has("heave-sensor") ? MooringSection.position(given, "heave-sensor") : sensor,
                global ? origin(given.section("origin")) : null,
                given.optionalQuantity("x-bearing", Dimension.ANGLE).orElse(0),
                reversed(given, channels.keySet()),
                turret,
                length(given, "accuracy"),
                length(given, "watch-circle"),
                length(given, "drift"));
    }

    private static void requireWhole(Fields top, Set<Measures> measured) {
        long local = Stream.of(Measures.SURGE, Measures.SWAY)
                .filter(measured::contains)
                .count();
        long global = Stream.of(Measures.LATITUDE, Measures.LONGITUDE)
                .filter(measured::contains)
                .count();
        if (local + global != 2 || local == 1) {
            throw top.error(
                    "channels",
                    "a floater's motion needs its position: either surge and sway, or latitude and longitude");
        } else if (measured.contains(Measures.YAW) && measured.contains(Measures.HEADING)) {
            throw top.error("channels", "yaw and heading are the same motion. Keep one");
        }
    }

    private static Origin origin(Fields given) {
        given.allow("latitude", "longitude");
        double latitude = given.quantity("latitude", Dimension.ANGLE);
        if (Math.abs(latitude) > Math.toRadians(85)) {
            throw given.error("latitude", "must be within 85 deg of the equator, but is " + given.text("latitude"));
        }
        return new Origin(latitude, given.quantity("longitude", Dimension.ANGLE));
    }

    private static List<Measures> reversed(Fields given, Set<Measures> measured) {
        Map<String, Measures> choices = new LinkedHashMap<>();
        measured.forEach(each -> choices.put(Fields.word(each), each));
        return given.list("reversed").stream()
                .map(word -> Objects.requireNonNull(
                        choices.get(Fields.oneOf(given.path("reversed"), word.asText(), choices.keySet()))))
                .toList();
    }

    private static @Nullable Double length(Fields given, String key) {
        return given.has(key) ? given.positive(key, Dimension.LENGTH) : null;
    }
}
