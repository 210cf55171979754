package org.ropetwin.mechanics.beam;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a damaged rope carries until its next element breaks.
 *
 * @param ratio to the intact rope, with unnamed damage in the worst cluster
 * @param netAreaRatio the area left at the governing place
 * @param failureStrain of the whole rope
 * @param bestRatio with unnamed damage spread evenly round the rope
 * @param positionM the governing place; null if no damage has a position
 * @param asymmetry four times the offset of the remaining area's centroid, in rope diameters
 * @param section every element at the governing place, in the order of {@code Rope.elements()}
 */
public record Strength(
        double ratio,
        double residualN,
        double netAreaRatio,
        double failureStrain,
        double bestRatio,
        @Nullable Double positionM,
        double asymmetry,
        List<ElementState> section,
        List<CurvePoint> intactCurve,
        List<CurvePoint> damagedCurve,
        List<String> notes) {
    public Strength {
        section = List.copyOf(section);
        intactCurve = List.copyOf(intactCurve);
        damagedCurve = List.copyOf(damagedCurve);
        notes = List.copyOf(notes);
    }

    public Strength withBestRatio(double best) {
        return new Strength(
                ratio,
                residualN,
                netAreaRatio,
                failureStrain,
                best,
                positionM,
                asymmetry,
                section,
                intactCurve,
                damagedCurve,
                notes);
    }
}
