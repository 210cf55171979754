package org.ropetwin.core.vibration;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.core.asset.RopeBounds;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.asset.Warnings;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.rope.Range;
import org.ropetwin.mechanics.rope.Rope;
import org.ropetwin.mechanics.vibration.Stay;

/** The {@code vibration} mapping of an asset file. */
public final class VibrationSection implements AssetSection<VibrationSpec> {
    public static final VibrationSection KEY = new VibrationSection();

    private static final double STEEL_MODULUS_PA = 200e9;

    private static final KeyShape.Mapping VIBRATION = new KeyShape.Mapping("vibration")
            .with("ends!", KeyShape.oneOf(Stay.Ends.class))
            .with("bending-stiffness", KeyShape.of(Dimension.BENDING_STIFFNESS))
            .with("free-length", KeyShape.of(Dimension.LENGTH))
            .with("mass", KeyShape.of(Dimension.MASS_PER_LENGTH))
            .with("inclination", KeyShape.of(Dimension.ANGLE))
            .with("direction", KeyShape.oneOf("in-plane", "lateral"))
            .with("window", KeyShape.of(Dimension.TIME));

    private VibrationSection() {}

    @Override
    public String key() {
        return "vibration";
    }

    @Override
    public KeyShape shape() {
        return VIBRATION;
    }

    @Override
    public @Nullable VibrationSpec read(Fields top, List<Segment> segments) {
        Segment first = segments.get(0);
        return top.has(key())
                ? VibrationSpec.read(keys(top, first.ropeFor(top, key())), first.ropeFor(top, key()), first.lengthM())
                : null;
    }

    /** Its keys in a definition, with the mass of the rope and its pipe where it gives none of its own. */
    public static Fields keys(Fields top, Rope rope) {
        Fields given = top.section(KEY.key());
        return given.has("mass") || !top.section("pipe").has("mass")
                ? given
                : new Fields(
                        KEY.key(),
                        given.node()
                                .<ObjectNode>deepCopy()
                                .put(
                                        "mass",
                                        (rope.massKgPerM()
                                                        + top.section("pipe")
                                                                .positive("mass", Dimension.MASS_PER_LENGTH))
                                                + " kg/m"));
    }

    @Override
    public List<String> problems(Asset asset) {
        return asset.section(this).isPresent()
                ? List.of()
                : asset.channels(Channel.Measures.ACCELERATION).stream()
                        .map(sensor ->
                                "channels." + sensor.name() + ": needs a vibration section, with the end condition")
                        .toList();
    }

    @Override
    public void checkAgainstRope(Asset asset, Segment segment, Rope rope, boolean lengthIsPossible, Warnings warnings) {
        if (segment.index() == 0 && lengthIsPossible) {
            check(new Fields("", asset.definition()).section(key()), rope, segment.lengthM(), warnings);
        }
    }

    private static void check(Fields keys, Rope rope, double lengthM, Warnings warnings) {
        warnings.check(keys, "mass", RopeBounds.massKgPerM(rope), "kg/m", "this rope with any sheath and filler");
        warnings.check(keys, "free-length", new Range(0.11, 1).times(lengthM), "m", "a stay of this length");
        // From half of the wires bending each alone, to five solid bars, which allows for a steel pipe.
        boolean wires = !rope.construction().isChain() && !rope.construction().isFibre();
        double loose = wires ? STEEL_MODULUS_PA * Math.pow(rope.metalAreaM2(), 2) / (4 * Math.PI * rope.wires()) : 0;
        double solid = STEEL_MODULUS_PA * Math.PI * Math.pow(rope.diameterM(), 4) / 64;
        warnings.check(keys, "bending-stiffness", loose / 2, 5 * solid, "kNm2", "a rope of this section");
    }
}
