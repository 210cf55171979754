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
 * @param grade of corrosion, if it was judged
 */
public record Finding(
        @Nullable Double positionM,
        int broken,
        List<String> elements,
        double areaLoss,
        @Nullable Double diameterM,
        boolean valley,
        boolean termination,
        @Nullable Corrosion grade) {

    public enum Corrosion {
        NONE,
        LIGHT,
        ROUGH,
        PITTED
    }

    static final List<String> KEYS = List.of(
            "position", "segment", "broken", "elements", "area-loss", "diameter", "valley", "termination", "corrosion");

    /** ISO 4309's rating of external corrosion, as a share of what calls for discard. */
    public double corrosion() {
        return grade == Corrosion.PITTED ? 1 : grade == Corrosion.ROUGH ? 0.6 : 0;
    }

    /** Some of its breaks, as seen at a place. */
    public Finding breaksAt(@Nullable Double placeM, int count, List<String> named) {
        return new Finding(placeM, count, named, 0, null, valley, termination, null);
    }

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
                fields.has("corrosion") ? fields.choice("corrosion", Corrosion.class) : null);
    }
}
