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
        boolean crack) {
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
            "crack");

    static ReportedFinding read(Fields fields) {
        Double positionM = fields.has("position") ? fields.quantity("position", Dimension.LENGTH) : null;
        if (Stream.of("broken", "elements", "area-loss", "diameter", "corrosion", "crack")
                .noneMatch(fields::has)) {
            throw fields.error("broken", "is missing. Give broken, elements, area-loss, diameter, corrosion or crack");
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
                fields.flag("crack", false));
    }
}
