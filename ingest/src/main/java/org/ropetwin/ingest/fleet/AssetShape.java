package org.ropetwin.ingest.fleet;

import static org.ropetwin.core.units.Dimension.ANGLE;
import static org.ropetwin.core.units.Dimension.AREA;
import static org.ropetwin.core.units.Dimension.BENDING_STIFFNESS;
import static org.ropetwin.core.units.Dimension.FORCE;
import static org.ropetwin.core.units.Dimension.FORCE_PER_KELVIN;
import static org.ropetwin.core.units.Dimension.FREQUENCY;
import static org.ropetwin.core.units.Dimension.LENGTH;
import static org.ropetwin.core.units.Dimension.MASS_PER_LENGTH;
import static org.ropetwin.core.units.Dimension.PER_KELVIN;
import static org.ropetwin.core.units.Dimension.RATIO;
import static org.ropetwin.core.units.Dimension.STRESS;
import static org.ropetwin.core.units.Dimension.TEMPERATURE;
import static org.ropetwin.core.units.Dimension.TIME;

import java.util.Arrays;
import java.util.List;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.discard.RuleSet;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.ingest.fleet.Shape.Listed;
import org.ropetwin.ingest.fleet.Shape.Mapping;
import org.ropetwin.ingest.fleet.Shape.Quantity;
import org.ropetwin.mechanics.conductor.Addendum;
import org.ropetwin.mechanics.fatigue.Curves;
import org.ropetwin.mechanics.fatigue.MinerRule;
import org.ropetwin.mechanics.fatigue.SnCurve;
import org.ropetwin.mechanics.rope.Construction;
import org.ropetwin.mechanics.rope.Rope;
import org.ropetwin.mechanics.socket.Bearing;
import org.ropetwin.mechanics.vibration.Stay;

/** Every key of an asset file. A test holds it to the keys that {@code AssetFile} takes. */
final class AssetShape {
    static final Shape TEXT = new Shape.Text(List.of());

    private static final Shape FLAG = new Shape.Flag();
    private static final Shape COUNT = new Shape.Count();
    private static final Shape ALONG_THE_ROPE = new Quantity(LENGTH, true, null);
    private static final Shape AS_MEASURED = new Quantity(null, false, null);
    private static final Shape BUILT_IN_CURVE =
            new Shape.Text(Curves.all().stream().map(SnCurve::id).toList());

    private static final Mapping LAW = new Mapping("law")
            .with(
                    "test",
                    new Listed(
                            new Mapping("test-point").with("strain!", of(RATIO)).with("load!", of(FORCE))))
            .with("polynomial", new Listed(of(RATIO)))
            .with("yield-ratio yield-strain breaking-strain", of(RATIO));

    private static final Mapping ROPE_LAYER = new Mapping("rope-layer")
            .with("wires!", COUNT)
            .with("diameter! radius", of(LENGTH))
            .with("area", of(AREA))
            .with("shape", oneOf("round", "z"))
            .with("lay-angle", of(ANGLE))
            .with("lay-length", ALONG_THE_ROPE)
            .with("lay", oneOf("right", "left"));

    static final Mapping ROPE = new Mapping("rope")
            .with("construction", oneOf(Construction.class))
            .with("type", new Shape.Text(List.copyOf(Rope.builtInNames())))
            .with("diameter", of(LENGTH))
            .with("breaking-load stiffness mean-load", of(FORCE))
            .with("mass", of(MASS_PER_LENGTH))
            .with("metal-area strand-area", of(AREA))
            .with("wire-strength", of(STRESS))
            .with("wires strands", COUNT)
            .with("rings", new Listed(COUNT))
            .with("layers", new Listed(ROPE_LAYER))
            .with("lay-angle", of(ANGLE))
            .with("lay-length", ALONG_THE_ROPE)
            .with("recovery-length", new Quantity(LENGTH, true, "none"))
            .with("law", LAW);

    private static final Mapping CURVE = new Mapping("curve")
            .with("name source", TEXT)
            .with("base", BUILT_IN_CURVE)
            .with("basis", oneOf(SnCurve.Basis.class))
            .with("range max-range", AS_MEASURED)
            .with(
                    "cycles slope knee-cycles slope-below-knee mean-load-exponent load-ratio stress-factor damage-factor",
                    of(RATIO));

    static final Mapping FATIGUE = new Mapping("fatigue")
            .with("curve!", new Shape.Either(BUILT_IN_CURVE, CURVE))
            .with("mean-stress", oneOf(MinerRule.MeanStress.class))
            .with("stress-factor damage-factor prior-damage", of(RATIO))
            .with("corrosion-allowance", of(LENGTH))
            .with("ignore-below", of(FORCE));

    private static final Mapping SEGMENT = new Mapping("segment")
            .with("name channel", TEXT)
            .with("length!", of(LENGTH))
            .with("rope!", ROPE)
            .with("fatigue!", FATIGUE);

    static final Mapping CHANNEL = new Mapping("channel")
            .with("measures!", oneOf(Channel.Measures.class))
            .with("unit temperature-channel segment", TEXT)
            .with("end", oneOf("a", "b"))
            .with("rate", of(FREQUENCY))
            .with("resolves-cycles", FLAG)
            .with("range", new Listed(AS_MEASURED))
            .with("flat-after silent-after", of(TIME))
            .with("dropout-below", new Quantity(FORCE, false, "off"))
            .with("spike tension-at-zero", of(FORCE))
            .with("zero", of(RATIO))
            .with("reference-temperature", of(TEMPERATURE))
            .with("expansion", of(PER_KELVIN));

    private static final Mapping LIMITS = new Mapping("limits")
            .with(
                    "strength-warning strength-discard fatigue-warning fatigue-critical fatigue-discard tension deadband line-drop neighbour-rise",
                    of(RATIO))
            .with("on-delay off-delay late-after", of(TIME))
            .with(
                    "break-rate",
                    new Listed(new Mapping("break-rate")
                            .with("breaks!", COUNT)
                            .with("within!", of(TIME))
                            .with("along", of(LENGTH))));

    private static final Shape RULE_SET_NAME = oneOf("iso-4309", "osha-standing-rope", "strength-loss");

    private static final Mapping RULE_SET = new Mapping("rule-set")
            .with("set", RULE_SET_NAME)
            .with("name segment", TEXT)
            .with("reference-diameter", of(LENGTH))
            .with("limit", of(RATIO))
            .with("lay", oneOf("ordinary", "lang"))
            .with("core", oneOf("steel", "fibre"))
            .with("outer-wires", COUNT)
            .with("seale combined", FLAG)
            .with(
                    "rules",
                    new Listed(new Mapping("rule")
                            .with("name", TEXT)
                            .with("measure!", oneOf(RuleSet.Measure.class))
                            .with("within", ALONG_THE_ROPE)
                            .with("limit!", of(RATIO))));

    private static final Mapping SOCKET = new Mapping("socket")
            .with("bearing!", oneOf(Bearing.class))
            .with("cone-diameter! cone-length! wall! wire-diameter slip-limit slip-growth-limit", of(LENGTH))
            .with("taper friction-angle", of(ANGLE))
            .with("axial-share", of(RATIO))
            .with("allowable-stress! yield-stress creep-limit bond-strength", of(STRESS))
            .with("slip-window", of(TIME));

    private static final Mapping CONDUCTOR = new Mapping("conductor")
            .with("type", oneOf("drake", "cardinal"))
            .with("lay-ratios", new Listed(of(RATIO)))
            .with("core-diameter lift-limit", of(LENGTH))
            .with(
                    "layers",
                    new Listed(new Mapping("conductor-layer")
                            .with("wires!", COUNT)
                            .with("wire-diameter!", of(LENGTH))
                            .with("lay-ratio!", of(RATIO))))
            .with("steel-area", of(AREA))
            .with("breaking-load", of(FORCE))
            .with("wire-modulus steel-modulus aluminium-modulus compression-limit", of(STRESS))
            .with("steel-expansion aluminium-expansion", of(PER_KELVIN))
            .with("permanent-strain", of(RATIO))
            .with("reference-temperature", of(TEMPERATURE))
            .with("addendum", oneOf(Addendum.class));

    private static final Mapping VIBRATION = new Mapping("vibration")
            .with("ends!", oneOf(Stay.Ends.class))
            .with("bending-stiffness", of(BENDING_STIFFNESS))
            .with("free-length", of(LENGTH))
            .with("mass", of(MASS_PER_LENGTH))
            .with("inclination", of(ANGLE))
            .with("direction", oneOf("in-plane", "lateral"))
            .with("window", of(TIME));

    private static final Mapping BASELINE = new Mapping("baseline")
            .with("force!", of(FORCE))
            .with("tolerance", of(RATIO))
            .with("temperature", of(TEMPERATURE))
            .with("per-kelvin", of(FORCE_PER_KELVIN));

    static final Mapping ASSET = new Mapping("asset")
            .with("id!", TEXT)
            .with("kind!", oneOf(Asset.Kind.class))
            .with("name structure", TEXT)
            .with("simulated", FLAG)
            .with("length", of(LENGTH))
            .with("rope", ROPE)
            .with("fatigue", FATIGUE)
            .with("segments", new Listed(SEGMENT))
            .with("conductor", CONDUCTOR)
            .with("channel", TEXT)
            .with("channels", new Shape.Named(CHANNEL))
            .with("limits", LIMITS)
            .with("discard-rules", new Listed(new Shape.Either(RULE_SET_NAME, RULE_SET)))
            .with("sockets", new Mapping("sockets").with("a b", SOCKET))
            .with("vibration", VIBRATION)
            .with("baseline", BASELINE)
            .with("neighbours", new Listed(TEXT))
            .with("drawing", new Mapping("drawing").with("from! to!", new Listed(of(LENGTH))));

    private AssetShape() {}

    private static Shape of(Dimension dimension) {
        return new Quantity(dimension, false, null);
    }

    private static Shape oneOf(String... choices) {
        return new Shape.Text(List.of(choices));
    }

    private static Shape oneOf(Class<? extends Enum<?>> type) {
        return new Shape.Text(
                Arrays.stream(type.getEnumConstants()).map(Fields::word).toList());
    }
}
