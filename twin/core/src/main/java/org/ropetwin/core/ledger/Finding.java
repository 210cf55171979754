package org.ropetwin.core.ledger;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.statement.ReportedFinding;
import org.ropetwin.core.statement.ReportedFinding.Corrosion;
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
        @Nullable Corrosion grade,
        boolean crack) {

    /** ISO 4309's rating of external corrosion, as a share of what calls for discard. */
    public double corrosion() {
        return grade == Corrosion.PITTED ? 1 : grade == Corrosion.ROUGH ? 0.6 : 0;
    }

    /** Some of its breaks, as seen at a place. */
    public Finding breaksAt(@Nullable Double placeM, int count, List<String> named) {
        return new Finding(placeM, count, named, 0, null, valley, termination, null, false);
    }

    static Finding on(Rope rope, @Nullable Double positionM, ReportedFinding reported) {
        Fields fields = reported.written();
        List<String> elements = reported.elements();
        int broken = reported.broken();
        if (broken > rope.wires()) {
            throw fields.error(
                    "broken",
                    rope.wires() == 0
                            ? "chain has no wires to break"
                            : broken + " is more than the rope's " + rope.wires() + " wires");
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
        Double diameterM = reported.diameterM();
        if (diameterM != null && (diameterM > 2 * rope.diameterM() || diameterM < rope.diameterM() / 5)) {
            throw fields.error("diameter", fields.text("diameter") + " cannot be this rope's. Check the unit");
        }
        return new Finding(
                positionM,
                broken,
                elements,
                reported.areaLoss(),
                diameterM,
                reported.valley(),
                reported.termination(),
                reported.corrosion(),
                reported.crack());
    }
}
