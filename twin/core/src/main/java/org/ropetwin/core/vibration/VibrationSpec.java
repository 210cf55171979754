package org.ropetwin.core.vibration;

import static org.ropetwin.core.units.Dimension.ANGLE;
import static org.ropetwin.core.units.Dimension.BENDING_STIFFNESS;
import static org.ropetwin.core.units.Dimension.LENGTH;
import static org.ropetwin.core.units.Dimension.MASS_PER_LENGTH;
import static org.ropetwin.core.units.Dimension.TIME;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.mechanics.rope.Catalogue;
import org.ropetwin.mechanics.rope.Range;
import org.ropetwin.mechanics.rope.Rope;
import org.ropetwin.mechanics.vibration.Doubt;
import org.ropetwin.mechanics.vibration.Stay;
import org.ropetwin.mechanics.vibration.StayForce;

/** The {@code vibration} mapping of an asset: how to turn {@code windowSeconds} of acceleration into a stay force. */
public record VibrationSpec(
        Stay stay, @Nullable Double bendingStiffnessNm2, double maxTensionN, double windowSeconds, List<Doubt> doubts) {

    public VibrationSpec {
        doubts = List.copyOf(doubts);
    }

    public static VibrationSpec read(Fields fields, Rope rope, double lengthM) {
        return read(fields, rope, lengthM, rope.stiffnessN(), Catalogue.stiffnessN(rope));
    }

    /** With an axial stiffness that is known, in place of the rope's. */
    public static VibrationSpec read(Fields fields, Rope rope, double lengthM, double axialStiffnessN) {
        return read(fields, rope, lengthM, axialStiffnessN, new Range(axialStiffnessN, axialStiffnessN));
    }

    /** For a stay without an asset, which must give its mass and free length. An axial stiffness of zero leaves sag out. */
    public static VibrationSpec read(Fields fields, double axialStiffnessN) {
        return read(
                fields,
                null,
                fields.positive("free-length", LENGTH),
                axialStiffnessN,
                new Range(axialStiffnessN, axialStiffnessN));
    }

    private static VibrationSpec read(
            Fields fields, @Nullable Rope rope, double lengthM, double axialStiffnessN, Range mayBeN) {
        fields.allow("ends", "bending-stiffness", "free-length", "mass", "inclination", "direction", "window");
        Stay.Ends ends = fields.choice("ends", Stay.Ends.class);
        double length = fields.optionalPositive("free-length", LENGTH).orElse(lengthM);
        if (length > lengthM) {
            throw fields.error("free-length", "is more than the asset's length");
        }
        double mass = rope == null || fields.has("mass") ? fields.positive("mass", MASS_PER_LENGTH) : rope.massKgPerM();
        boolean lateral = fields.has("direction")
                && fields.oneOf("direction", List.of("in-plane", "lateral")).equals("lateral");
        double inclination = fields.optionalQuantity("inclination", ANGLE).orElse(Math.toRadians(30));
        Stay stay = fields.within(() -> new Stay(length, mass, ends, lateral ? 0 : axialStiffnessN, inclination));
        return new VibrationSpec(
                stay,
                fields.has("bending-stiffness") ? fields.positive("bending-stiffness", BENDING_STIFFNESS) : null,
                rope == null ? Double.POSITIVE_INFINITY : rope.breakingLoadN(),
                fields.optionalPositive("window", TIME).orElse(600),
                VibrationDoubts.of(fields, stay, rope, mayBeN, lateral));
    }

    public List<String> assumptions() {
        return doubts.stream().map(Doubt::assumption).toList();
    }

    /** The force, with a margin that covers what was assumed, and notes that say so. */
    public StayForce estimate(double[] acceleration, double rateHz) {
        return StayForce.estimate(stay, bendingStiffnessNm2, maxTensionN, acceleration, rateHz, doubts);
    }
}
