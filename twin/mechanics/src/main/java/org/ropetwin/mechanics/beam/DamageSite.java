package org.ropetwin.mechanics.beam;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.BadInputException;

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

    public DamageSite at(double metres) {
        return new DamageSite(metres, broken, elementLoss, areaLoss);
    }

    private static void requireShare(String name, double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new BadInputException(name + " must be from 0 to 100 %, but is " + (float) (100 * share) + " %");
        }
    }
}
