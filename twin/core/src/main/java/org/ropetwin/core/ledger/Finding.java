package org.ropetwin.core.ledger;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.Words;
import org.ropetwin.core.statement.ReportedFinding;
import org.ropetwin.core.statement.ReportedFinding.Corrosion;
import org.ropetwin.mechanics.rope.Element;
import org.ropetwin.mechanics.rope.Rope;

/**
 * What was seen at one place.
 *
 * @param positionM from the start of the segment, if known
 * @param elements the broken ones that were named; they are part of {@code broken}
 * @param grade of corrosion, if it was judged in words
 * @param gripM across both bars, where two links of a chain bear on each other
 * @param baseline the measurement is the one that later loss is counted from
 * @param corrosionGrade of chain, from 1 (new) to 7 (heavy pitting)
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
        boolean crack,
        @Nullable String zone,
        @Nullable Double gripM,
        boolean baseline,
        @Nullable Double corrosionGrade) {

    /** The corrosion grades of chain from which it counts as rough, and as pitted. Our own reading of the scale. */
    public static final double ROUGH_GRADE = 4;

    public static final double PITTED_GRADE = 7;

    /** In nominal diameters. Less than this is one bar, and not two. */
    private static final double LEAST_GRIP = 1.1;

    /** Broken wires and nothing else. */
    public static Finding ofBreaks(
            @Nullable Double positionM, int broken, List<String> elements, boolean valley, boolean termination) {
        return new Finding(
                positionM, broken, elements, 0, null, valley, termination, null, false, null, null, false, null);
    }

    /** ISO 4309's rating of external corrosion, as a share of what calls for discard. */
    public double corrosion() {
        double number = corrosionGrade == null ? 1 : corrosionGrade;
        return grade == Corrosion.PITTED || number >= PITTED_GRADE
                ? 1
                : grade == Corrosion.ROUGH || number >= ROUGH_GRADE ? 0.6 : 0;
    }

    /** The diameter or half the grip, whichever is less; null if neither was measured. */
    public @Nullable Double leastDiameterM() {
        if (gripM == null) {
            return diameterM;
        }
        return diameterM == null ? gripM / 2 : Math.min(diameterM, gripM / 2);
    }

    Finding without(Predicate<String> gone) {
        List<String> left = elements.stream().filter(gone.negate()).toList();
        return new Finding(
                positionM,
                broken - elements.size() + left.size(),
                left,
                areaLoss,
                diameterM,
                valley,
                termination,
                grade,
                crack,
                zone,
                gripM,
                baseline,
                corrosionGrade);
    }

    /** Some of its breaks, as seen at a place. */
    public Finding breaksAt(@Nullable Double placeM, int count, List<String> named) {
        return ofBreaks(placeM, count, named, valley, termination);
    }

    static Finding on(Rope rope, @Nullable Double positionM, ReportedFinding reported) {
        Fields fields = reported.written();
        List<String> elements = reported.elements().stream()
                .flatMap(name -> StrandNames.elements(rope, fields.path("elements"), name).stream())
                .distinct()
                .toList();
        int broken = elements.equals(reported.elements()) || fields.has("broken") ? reported.broken() : elements.size();
        if (broken < elements.size()) {
            throw fields.error("broken", broken + " is fewer than the " + elements.size() + " wires named");
        }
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
        checkChainKeys(rope, reported);
        return new Finding(
                positionM,
                broken,
                elements,
                reported.areaLoss(),
                diameterM,
                reported.valley(),
                reported.termination(),
                reported.corrosion(),
                reported.crack(),
                reported.zone(),
                reported.gripM(),
                reported.baseline(),
                reported.corrosionGrade());
    }

    private static void checkChainKeys(Rope rope, ReportedFinding reported) {
        Fields fields = reported.written();
        Double gripM = reported.gripM();
        if (!rope.construction().isChain()) {
            String notChain = "is for chain, and this rope is " + Fields.word(rope.construction())
                    + ". Name the chain's segment, or give ";
            if (gripM != null) {
                throw fields.error("grip", notChain + "diameter");
            } else if (reported.corrosionGrade() != null) {
                throw fields.error("corrosion-grade", notChain + "corrosion: light, rough or pitted");
            } else if (reported.baseline()) {
                throw fields.error("baseline", notChain + "reference-diameter in discard-rules");
            }
        } else if (gripM != null && (gripM < LEAST_GRIP * rope.diameterM() || gripM > 4 * rope.diameterM())) {
            throw fields.error(
                    "grip",
                    fields.text("grip") + " cannot be two bars of this chain, which are "
                            + Words.millimetres(2 * rope.diameterM())
                            + " when new. Check the unit, or give one bar as diameter");
        }
    }
}
