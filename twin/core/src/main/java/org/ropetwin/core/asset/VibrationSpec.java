package org.ropetwin.core.asset;

import static org.ropetwin.core.units.Dimension.ANGLE;
import static org.ropetwin.core.units.Dimension.BENDING_STIFFNESS;
import static org.ropetwin.core.units.Dimension.LENGTH;
import static org.ropetwin.core.units.Dimension.MASS_PER_LENGTH;
import static org.ropetwin.core.units.Dimension.TIME;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.mechanics.rope.Rope;
import org.ropetwin.mechanics.vibration.Stay;
import org.ropetwin.mechanics.vibration.StayForce;

/** The {@code vibration} mapping of an asset: how to turn {@code windowSeconds} of acceleration into a stay force. */
public record VibrationSpec(
        Stay stay,
        @Nullable Double bendingStiffnessNm2,
        double maxTensionN,
        double windowSeconds,
        List<String> assumptions) {

    public VibrationSpec {
        assumptions = List.copyOf(assumptions);
    }

    public static VibrationSpec read(Fields fields, Rope rope, double lengthM) {
        return read(fields, lengthM, rope.massKgPerM(), rope.stiffnessN(), rope.breakingLoadN());
    }

    /** For a stay without an asset. An axial stiffness of zero leaves sag out. */
    public static VibrationSpec read(
            Fields fields, double lengthM, double massKgPerM, double axialStiffnessN, double maxTensionN) {
        fields.allow("ends", "bending-stiffness", "free-length", "mass", "inclination", "direction", "window");
        Stay.Ends ends = fields.choice("ends", Stay.Ends.class);
        double length = fields.optionalPositive("free-length", LENGTH).orElse(lengthM);
        if (length > lengthM) {
            throw fields.error("free-length", "is more than the asset's length");
        }
        double mass = fields.optionalPositive("mass", MASS_PER_LENGTH).orElse(massKgPerM);
        boolean lateral = fields.has("direction")
                && fields.oneOf("direction", List.of("in-plane", "lateral")).equals("lateral");
        double inclination = fields.optionalQuantity("inclination", ANGLE).orElse(Math.toRadians(30));
        List<String> assumptions = new ArrayList<>();
        if (!fields.has("mass")) {
            assumptions.add(String.format(
                    Locale.ROOT, "The vibrating mass is the rope's %.1f kg/m, with no sheath or filler.", mass));
        }
        if (!fields.has("free-length")) {
            assumptions.add("The whole length is taken to vibrate, with no damper or guide.");
        }
        if (!lateral && axialStiffnessN == 0) {
            assumptions.add("Sag is left out: no axial stiffness is given.");
        } else if (!lateral && !fields.has("inclination")) {
            assumptions.add("Assumed for sag: an inclination of 30°, and a sensor in the plane of the sag.");
        }
        return new VibrationSpec(
                fields.within(() -> new Stay(length, mass, ends, lateral ? 0 : axialStiffnessN, inclination)),
                fields.has("bending-stiffness") ? fields.positive("bending-stiffness", BENDING_STIFFNESS) : null,
                maxTensionN,
                fields.optionalPositive("window", TIME).orElse(600),
                assumptions);
    }

    public StayForce estimate(double[] acceleration, double rateHz) {
        return StayForce.estimate(stay, bendingStiffnessNm2, maxTensionN, acceleration, rateHz);
    }
}
