package org.ropetwin.core.statement;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.units.Dimension;

/**
 * What was seen at one place, before it is held against the rope that was there.
 *
 * @param written for errors that quote it
 * @param positionM from the start of the segment if one is named, and else of the asset
 * @param elements the broken ones that were named; they are part of {@code broken}
 * @param gripM across both bars, where two links of a chain bear on each other
 * @param baseline the measurement is the one that later loss is counted from
 * @param corrosionGrade of chain, from 1 (new) to 7 (heavy pitting)
 */
public record ReportedFinding(
        Fields written,
        @Nullable String segment,
        @Nullable Double positionM,
        int broken,
        List<String> elements,
        double areaLoss,
        @Nullable Double diameterM,
        boolean valley,
        boolean termination,
        @Nullable Corrosion corrosion,
        boolean crack,
        @Nullable String zone,
        @Nullable Double gripM,
        boolean baseline,
        @Nullable Double corrosionGrade) {
    private static final int LONGEST_ZONE = 60;

    public enum Corrosion {
        NONE,
        LIGHT,
        ROUGH,
        PITTED
    }

    static final List<String> KEYS = List.of(
            "position",
            "segment",
            "broken",
            "elements",
            "area-loss",
            "diameter",
            "valley",
            "termination",
            "corrosion",
            "crack",
            "zone",
            "grip",
            "baseline",
            "corrosion-grade");

    static ReportedFinding breaks(Fields written, @Nullable String segment, @Nullable Double positionM, int broken) {
        return new ReportedFinding(
                written, segment, positionM, broken, List.of(), 0, null, false, false, null, false, null, null, false,
                null);
    }

    static ReportedFinding read(Fields fields) {
        Double positionM = fields.has("position") ? fields.quantity("position", Dimension.LENGTH) : null;
        if (Stream.of("broken", "elements", "area-loss", "diameter", "grip", "corrosion", "corrosion-grade", "crack")
                .noneMatch(fields::has)) {
            throw fields.error(
                    "broken",
                    "is missing. Give broken, elements, area-loss, diameter, grip, corrosion, corrosion-grade or crack");
        }
        boolean baseline = fields.flag("baseline", false);
        if (baseline && !fields.has("diameter") && !fields.has("grip")) {
            throw fields.error("baseline", "marks a measurement. Give diameter or grip with it");
        }
        List<String> elements = fields.list("elements").stream()
                .map(JsonNode::asText)
                .distinct()
                .toList();
        int broken = fields.has("broken") ? fields.count("broken") : elements.size();
        if (broken < elements.size()) {
            throw fields.error("broken", broken + " is fewer than the " + elements.size() + " elements named");
        }
        return new ReportedFinding(
                fields,
                fields.optionalText("segment").orElse(null),
                positionM,
                broken,
                elements,
                fields.has("area-loss") ? fields.share("area-loss") : 0,
                fields.has("diameter") ? fields.positive("diameter", Dimension.LENGTH) : null,
                fields.flag("valley", false),
                fields.flag("termination", false),
                fields.has("corrosion") ? fields.choice("corrosion", Corrosion.class) : null,
                fields.flag("crack", false),
                fields.has("zone") ? zoneName(fields, "zone") : null,
                fields.has("grip") ? fields.positive("grip", Dimension.LENGTH) : null,
                baseline,
                fields.has("corrosion-grade") ? grade(fields, "corrosion-grade") : null);
    }

    public static String zoneName(Fields fields, String key) {
        String name = fields.text(key).strip();
        if (name.isEmpty() || name.length() > LONGEST_ZONE) {
            throw fields.error(key, "must be a name of 1 to " + LONGEST_ZONE + " characters, such as splash");
        }
        return name;
    }

    /** It need not be whole, since a survey may give the mean of several links. */
    public static double grade(Fields fields, String key) {
        String given = fields.text(key).strip();
        if (!given.matches("[1-6](\\.\\d+)?|7(\\.0+)?")) {
            throw fields.error(key, "must be a number from 1 (new) to 7 (heavy pitting), but is " + given);
        }
        return Double.parseDouble(given);
    }
}
