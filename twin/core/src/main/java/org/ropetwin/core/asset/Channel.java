package org.ropetwin.core.asset;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Unit;
import org.ropetwin.core.units.Units;

/**
 * One sensor's stream.
 *
 * @param segment where a break counter listens, or a gauge sits
 * @param end the socket whose slip it reads
 * @param fromStructure its readings are those of the structure's channel of the same name
 */
public record Channel(
        String name,
        Measures measures,
        Unit unit,
        Checks checks,
        @Nullable Gauge gauge,
        @Nullable String segment,
        @Nullable String end,
        boolean fromStructure) {
    public enum Measures {
        TENSION("N", Dimension.FORCE, Dimension.STRESS),
        STRAIN("N", Dimension.RATIO),
        BROKEN_WIRES("wires", Dimension.RATIO),
        TEMPERATURE("degC", Dimension.TEMPERATURE),
        ACCELERATION("m/s2", Dimension.ACCELERATION),
        SOCKET_SLIP("m", Dimension.LENGTH),
        WIND_SPEED("m/s", Dimension.SPEED),
        WIND_DIRECTION("deg", Dimension.ANGLE),
        SURGE("m", Dimension.LENGTH),
        SWAY("m", Dimension.LENGTH),
        HEAVE("m", Dimension.LENGTH),
        ROLL("deg", Dimension.ANGLE),
        PITCH("deg", Dimension.ANGLE),
        YAW("deg", Dimension.ANGLE),
        HEADING("deg", Dimension.ANGLE),
        LATITUDE("deg", Dimension.ANGLE),
        LONGITUDE("deg", Dimension.ANGLE);

        /** Those that a rope may take from its structure. */
        public static final List<Measures> SHARED = List.of(TEMPERATURE, WIND_SPEED);

        /** Those of a floater. */
        public static final List<Measures> MOTIONS =
                List.of(SURGE, SWAY, HEAVE, ROLL, PITCH, YAW, HEADING, LATITUDE, LONGITUDE);

        private final String shownIn;
        private final Dimension usual;
        private final Dimension other;

        Measures(String shownIn, Dimension only) {
            this(shownIn, only, only);
        }

        Measures(String shownIn, Dimension usual, Dimension other) {
            this.shownIn = shownIn;
            this.usual = usual;
            this.other = other;
        }

        /** The unit of the twin's figures for such a channel. */
        public String shownIn() {
            return shownIn;
        }

        public boolean isLoad() {
            return this == TENSION || this == STRAIN;
        }

        public boolean isAngle() {
            return usual == Dimension.ANGLE;
        }

        private Dimension[] dimensions() {
            return usual == other ? new Dimension[] {usual} : new Dimension[] {usual, other};
        }
    }

    /** What turns a strain into a tension, apart from the rope's stiffness. */
    public record Gauge(
            double zero,
            double tensionAtZeroN,
            @Nullable String temperatureChannel,
            double referenceC,
            double expansion) {}

    /** The user's settings for the sensor checks; null leaves the default. {@code low} and {@code high} are SI. */
    public record Checks(
            @Nullable Double rateHz,
            @Nullable Double low,
            @Nullable Double high,
            @Nullable Double dropoutBelowN,
            @Nullable Double spikeN,
            @Nullable Double flatAfterSeconds,
            @Nullable Double silentAfterSeconds,
            boolean resolvesCycles) {}

    private static final double STEEL_EXPANSION = 12e-6;

    /** Whether it is worked out from a floater's motion: one of the {@link EstimatedChannels} or the {@link TrackChannels}. */
    public boolean isEstimated() {
        return fromStructure && !isShared();
    }

    /** Whether it is a copy of its structure's thermometer or anemometer. */
    public boolean isShared() {
        return fromStructure && Measures.SHARED.contains(measures);
    }

    static Channel read(String name, Fields fields) {
        Measures measures = fields.choice("measures", Measures.class);
        if (fields.has("from")) {
            return ofStructure(name, measures, fields);
        }
        List<String> keys =
                new ArrayList<>(List.of("measures", "unit", "rate", "range", "flat-after", "silent-after", "from"));
        keys.addAll(
                switch (measures) {
                    case TENSION -> List.of("dropout-below", "spike", "segment", "resolves-cycles");
                    case STRAIN ->
                        List.of(
                                "dropout-below",
                                "spike",
                                "segment",
                                "resolves-cycles",
                                "zero",
                                "tension-at-zero",
                                "temperature-channel",
                                "reference-temperature",
                                "expansion");
                    case BROKEN_WIRES -> List.of("segment");
                    case SOCKET_SLIP -> List.of("end");
                    default -> List.<String>of();
                });
        fields.allow(keys.toArray(String[]::new));
        Unit unit = unit(fields, measures);
        return new Channel(
                name,
                measures,
                unit,
                checks(fields, unit),
                measures == Measures.STRAIN ? gauge(fields) : null,
                fields.optionalText("segment").orElse(null),
                fields.has("end") ? fields.oneOf("end", List.of("a", "b")) : null,
                false);
    }

    private static Channel ofStructure(String name, Measures measures, Fields fields) {
        fields.oneOf("from", List.of("structure"));
        if (!Measures.SHARED.contains(measures)) {
            throw fields.error(
                    "from",
                    "only a temperature or a wind speed can come from the structure, since no rule for a rope uses another of its channels");
        }
        for (String key : fields.keys()) {
            if (List.of("unit", "rate", "range", "flat-after").contains(key)) {
                throw fields.error(key, "is set in the structure's channel. Remove it here");
            }
        }
        fields.allow("measures", "from", "silent-after");
        Unit unit = Units.unit("unit", measures.shownIn(), measures.dimensions());
        return new Channel(name, measures, unit, checks(fields, unit), null, null, null, true);
    }

    private static Unit unit(Fields fields, Measures measures) {
        if (measures == Measures.BROKEN_WIRES) {
            if (fields.has("unit")) {
                fields.oneOf("unit", List.of("1", "-", "count", "wires", "strands"));
            }
            return Units.unit("unit", "1", Dimension.RATIO);
        }
        if (!fields.has("unit")) {
            throw fields.error(
                    "unit", "is missing. Use one of " + String.join(", ", Units.symbols(measures.dimensions())));
        }
        return Units.unit(fields.path("unit"), fields.text("unit"), measures.dimensions());
    }

    private static Gauge gauge(Fields fields) {
        boolean compensated = fields.has("temperature-channel");
        for (String key : List.of("reference-temperature", "expansion")) {
            if (fields.has(key) && !compensated) {
                throw fields.error(key, "has no effect without temperature-channel. Add that, or remove this");
            }
        }
        return new Gauge(
                fields.has("zero") ? strain(fields, "zero") : 0,
                fields.optionalQuantity("tension-at-zero", Dimension.FORCE).orElse(0),
                fields.optionalText("temperature-channel").orElse(null),
                compensated ? fields.quantity("reference-temperature", Dimension.TEMPERATURE) : 0,
                fields.optionalQuantity("expansion", Dimension.PER_KELVIN).orElse(STEEL_EXPANSION));
    }

    private static double strain(Fields fields, String key) {
        return Units.reading(fields.path(key), fields.text(key), unit(fields, Measures.STRAIN));
    }

    private static Checks checks(Fields fields, Unit unit) {
        List<Double> range = fields.list("range").stream()
                .map(end -> Units.reading(fields.path("range"), end.asText(), unit))
                .toList();
        if (fields.has("range") && (range.size() != 2 || range.get(0) >= range.get(1))) {
            throw fields.error("range", "must be [low, high], with low below high");
        }
        boolean off = List.of("off", "false")
                .contains(fields.optionalText("dropout-below").orElse(""));
        return new Checks(
                orNull(fields.optionalPositive("rate", Dimension.FREQUENCY)),
                range.isEmpty() ? null : range.get(0),
                range.isEmpty() ? null : range.get(1),
                orNull(
                        off
                                ? OptionalDouble.of(Double.NEGATIVE_INFINITY)
                                : fields.optionalQuantity("dropout-below", Dimension.FORCE)),
                orNull(fields.optionalPositive("spike", Dimension.FORCE)),
                orNull(fields.optionalPositive("flat-after", Dimension.TIME)),
                orNull(fields.optionalPositive("silent-after", Dimension.TIME)),
                fields.flag("resolves-cycles", false));
    }

    private static @Nullable Double orNull(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }
}
