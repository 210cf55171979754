package org.ropetwin.mechanics.beam;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.rope.Rope;

/**
 * The damage at one place. Its three parts add.
 *
 * @param positionM from the start of the rope; null for "somewhere", which is taken as the worst place
 * @param broken how many elements are broken besides the named ones
 * @param elementLoss named elements, each with the share of it that is lost; 1 is broken
 * @param areaLoss the share of the whole section lost to corrosion, abrasion or a cut, in elements not named
 */
public record DamageSite(@Nullable Double positionM, int broken, Map<String, Double> elementLoss, double areaLoss) {
    public DamageSite {
        elementLoss = Collections.unmodifiableMap(new TreeMap<>(elementLoss));
        if (positionM != null && !(positionM >= 0 && Double.isFinite(positionM))) {
            throw new BadInputException("position must be zero or more, but is " + positionM + " m");
        }
        if (broken < 0) {
            throw new BadInputException("broken must be zero or more, but is " + broken);
        }
        requireShare("area loss", areaLoss);
        elementLoss.forEach((name, loss) -> requireShare("the loss of element " + name, loss));
    }

    /** So many broken elements, somewhere. */
    public static DamageSite ofBroken(int count) {
        return new DamageSite(null, count, Map.of(), 0);
    }

    /** This share of the area lost, somewhere. */
    public static DamageSite ofAreaLoss(double share) {
        return new DamageSite(null, 0, Map.of(), share);
    }

    /**
     * The cut of Beltrán and Bravo's tests, as named elements: this share of the section, taken along the surface to
     * both sides. In a fibre rope it takes the two exposed strands of each outer subrope.
     */
    public static DamageSite surfaceCut(Rope rope, double share) {
        requireShare("damage", share);
        if (rope.construction().isChain()) {
            throw new BadInputException(CableBeam.CHAIN);
        }
        Fibres fibres = new Fibres(rope);
        double[] loss = new double[fibres.count];
        Site.takeArea(fibres, share, Cluster.SURFACE.order(fibres, 0), loss, new double[loss.length]);
        Map<String, Double> named = new TreeMap<>();
        for (int i = 0; i < loss.length; i++) {
            if (loss[i] > 0) {
                named.put(fibres.elements.get(i).name(), loss[i]);
            }
        }
        return new DamageSite(null, 0, named, 0);
    }

    public DamageSite at(double metres) {
        return new DamageSite(metres, broken, elementLoss, areaLoss);
    }

    private static void requireShare(String name, double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new BadInputException(name + " must be from 0 to 100 %, but is " + (float) (100 * share) + " %");
        }
    }
}
