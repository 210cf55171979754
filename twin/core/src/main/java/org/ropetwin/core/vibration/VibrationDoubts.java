package org.ropetwin.core.vibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.mechanics.rope.Catalogue;
import org.ropetwin.mechanics.rope.Range;
import org.ropetwin.mechanics.rope.Rope;
import org.ropetwin.mechanics.vibration.Doubt;
import org.ropetwin.mechanics.vibration.Doubt.Figure;
import org.ropetwin.mechanics.vibration.Stay;

/** What a {@code vibration} mapping leaves to be assumed, and how far off each assumption can be. */
final class VibrationDoubts {
    /** Guides and dampers sit a few metres, or a few per cent of the length, from each anchorage. */
    private static final double HELD_M = 6;

    private static final double HELD_SHARE = 0.05;
    private static final double MOST_HELD_SHARE = 1 / 3.0;
    /** Steel's modulus over its density: a stay of solid steel is as stiff as its mass allows. */
    private static final double MOST_STIFFNESS_PER_MASS = 210e9 / 7850;

    private VibrationDoubts() {}

    /** {@code rope} is null for a stay without an asset, whose mass and length are always given. */
    static List<Doubt> of(Fields keys, Stay stay, @Nullable Rope rope, Range stiffnessN, boolean lateral) {
        List<Doubt> doubts = new ArrayList<>();
        if (rope != null && !keys.has("mass")) {
            doubts.add(mass(rope));
        }
        if (rope != null && !keys.has("free-length")) {
            doubts.add(length(stay.lengthM()));
        }
        if (lateral) {
            return doubts;
        }
        if (!keys.has("inclination")) {
            doubts.add(new Doubt(
                    Figure.INCLINATION,
                    0,
                    Math.PI / 2,
                    "The inclination, which sets the sag, is taken as 30° and may be any.",
                    give("vibration.inclination")));
        }
        if (stay.axialStiffnessN() == 0) {
            doubts.add(new Doubt(
                    Figure.AXIAL_STIFFNESS,
                    0,
                    MOST_STIFFNESS_PER_MASS * stay.massKgPerM(),
                    "Sag is left out: no axial stiffness is given.",
                    give("--axial-stiffness")));
        } else if (!keys.has("direction") || stiffnessN.least() < stiffnessN.most()) {
            doubts.add(sag(stay, stiffnessN, keys.has("direction")));
        }
        return doubts;
    }

    private static Doubt mass(Rope rope) {
        Range bare = Catalogue.bareMassKgPerM(rope);
        double most = bare.most() * (1 + Catalogue.of(rope).mostCover());
        String source = !rope.assumes(Rope.Default.MASS)
                ? "the rope's own"
                : rope.construction().isChain() || rope.construction().isFibre()
                        ? "a typical figure for the diameter"
                        : rope.assumes(Rope.Default.METAL_AREA)
                                ? "bare steel, on a metal area that is itself assumed"
                                : "bare steel";
        String cover = switch (rope.construction()) {
            case PARALLEL_STRAND, PARALLEL_WIRE, LAYERS -> "sheath, wax or grout";
            case LOCKED_COIL, SPIRAL_STRAND, SIX_STRAND -> "filler or sheath";
            case PARALLEL_SUBROPE, STUDLESS_CHAIN, STUDLINK_CHAIN -> "coating or water";
        };
        String assumption = String.format(
                Locale.ROOT,
                "The vibrating mass is taken as %.1f kg/m: %s. With any %s it may be %.1f to %.1f kg/m.",
                rope.massKgPerM(),
                source,
                cover,
                bare.least(),
                most);
        return new Doubt(Figure.MASS, bare.least(), most, assumption, give("vibration.mass"));
    }

    private static Doubt length(double lengthM) {
        double held = Math.min(MOST_HELD_SHARE * lengthM, Math.max(HELD_M, HELD_SHARE * lengthM));
        String assumption = String.format(
                Locale.ROOT,
                "The whole length of %.1f m is taken to vibrate. Guides or dampers may hold %.1f m of it.",
                lengthM,
                held);
        return new Doubt(Figure.LENGTH, lengthM - held, lengthM, assumption, give("vibration.free-length"));
    }

    /** A sensor across the plane of sag sees the stay as if it had no axial stiffness, so the two are one doubt. */
    private static Doubt sag(Stay stay, Range stiffnessN, boolean directionGiven) {
        List<String> taken = new ArrayList<>();
        List<String> keys = new ArrayList<>();
        if (!directionGiven) {
            taken.add("the sensor is taken to lie in its plane");
            keys.add("vibration.direction");
        }
        if (stiffnessN.least() < stiffnessN.most()) {
            taken.add(String.format(
                    Locale.ROOT, "the axial stiffness is taken as %.1f MN", stay.axialStiffnessN() / 1e6));
            keys.add("rope.stiffness");
        }
        return new Doubt(
                Figure.AXIAL_STIFFNESS,
                directionGiven ? stiffnessN.least() : 0,
                stiffnessN.most(),
                "For the sag, " + String.join(", and ", taken) + ".",
                give(String.join(" and ", keys)));
    }

    private static String give(String keys) {
        return "To narrow the margin, give " + keys + ".";
    }
}
