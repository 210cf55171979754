package org.ropetwin.core.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.rope.Element;
import org.ropetwin.mechanics.rope.Rope;

/**
 * What was seen at one place.
 *
 * @param positionM from the start of the segment, if known
 * @param elements the broken ones that were named; they are part of {@code broken}
 * @param corrosion as a share of what calls for discard
 */
public record Finding(
        @Nullable Double positionM,
        int broken,
        List<String> elements,
        double areaLoss,
        @Nullable Double diameterM,
        boolean valley,
        boolean termination,
        double corrosion) {
    static final List<String> KEYS = List.of(
            "position", "segment", "broken", "elements", "area-loss", "diameter", "valley", "termination", "corrosion");

    private static final List<String> GRADES = List.of("none", "light", "rough", "pitted");

    /** ISO 4309's ratings of external corrosion. */
    private static final double[] RATINGS = {0, 0, 0.6, 1};

    static Finding read(Fields fields, @Nullable Double positionM, Rope rope) {
        if (Stream.of("broken", "elements", "area-loss", "diameter", "corrosion")
                .noneMatch(fields::has)) {
            throw fields.error("broken", "is missing. Give broken, elements, area-loss, diameter or corrosion");
        }
        List<String> elements = fields.list("elements").stream()
                .map(JsonNode::asText)
                .distinct()
                .toList();
        int broken = fields.has("broken") ? fields.count("broken") : elements.size();
        if (broken > rope.wires()) {
            throw fields.error(
                    "broken",
                    rope.wires() == 0
                            ? "chain has no wires to break"
                            : broken + " is more than the rope's " + rope.wires() + " wires");
        }
        if (broken < elements.size()) {
            throw fields.error("broken", broken + " is fewer than the " + elements.size() + " elements named");
        }
        List<String> names = elements.isEmpty()
                ? List.of()
                : rope.elements().stream().map(Element::name).toList();
        for (String element : elements) {
            if (!names.contains(element)) {
                throw fields.error(
                        "elements", "this rope has no element '" + element + "'. " + Spelling.suggest(element, names));
            }
        }
        Double diameterM = fields.has("diameter") ? fields.positive("diameter", Dimension.LENGTH) : null;
        if (diameterM != null && (diameterM > 2 * rope.diameterM() || diameterM < rope.diameterM() / 5)) {
            throw fields.error("diameter", fields.text("diameter") + " cannot be this rope's. Check the unit");
        }
        return new Finding(
                positionM,
                broken,
                elements,
                fields.has("area-loss") ? fields.share("area-loss") : 0,
                diameterM,
                fields.flag("valley", false),
                fields.flag("termination", false),
                fields.has("corrosion") ? RATINGS[GRADES.indexOf(fields.oneOf("corrosion", GRADES))] : 0);
    }
}
