package org.ropetwin.ingest.file.format.array;

import java.util.List;
import java.util.stream.Stream;

/** The attributes of the CF conventions that turn stored numbers into values, and mark those that are missing. */
final class Packing {
    private static final List<String> OTHER_SCALES = List.of(
            "scale",
            "gain",
            "slope",
            "factor",
            "conversion",
            "multiplier",
            "calibration",
            "calibration_factor",
            "scaling_factor",
            "scaling",
            "offset",
            "intercept");

    private Packing() {}

    /** An attribute that speaks of a scale without saying whether it has been applied, or empty. */
    static String unknownScale(Attributes attributes) {
        for (String name : OTHER_SCALES) {
            double value = attributes.number(name);
            if (!Double.isNaN(value) && value != (name.equals("offset") || name.equals("intercept") ? 0 : 1)) {
                return name + " = " + value;
            }
        }
        return "";
    }

    static NumberCursor unpacked(NumberCursor stored, Attributes attributes) {
        double scale = or(attributes.number("scale_factor"), 1);
        double offset = or(attributes.number("add_offset"), 0);
        List<Double> range = attributes.numbers("valid_range");
        double low = range.size() == 2 ? range.get(0) : or(attributes.number("valid_min"), Double.NEGATIVE_INFINITY);
        double high = range.size() == 2 ? range.get(1) : or(attributes.number("valid_max"), Double.POSITIVE_INFINITY);
        double[] codes = Stream.of("_FillValue", "missing_value")
                .flatMap(name -> attributes.numbers(name).stream())
                .mapToDouble(code -> code)
                .toArray();
        if (scale == 1 && offset == 0 && codes.length == 0 && Double.isInfinite(low) && Double.isInfinite(high)) {
            return stored;
        }
        return (into, count) -> {
            stored.read(into, count);
            for (int i = 0; i < count; i++) {
                boolean missing = into[i] < low || into[i] > high;
                for (double code : codes) {
                    // The code may be a double where the data is single.
                    missing |= into[i] == code || into[i] == (float) code;
                }
                into[i] = missing ? Double.NaN : into[i] * scale + offset;
            }
        };
    }

    private static double or(double value, double otherwise) {
        return Double.isNaN(value) ? otherwise : value;
    }
}
