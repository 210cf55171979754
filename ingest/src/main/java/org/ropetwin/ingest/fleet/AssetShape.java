package org.ropetwin.ingest.fleet;

import static org.ropetwin.core.asset.KeyShape.COUNT;
import static org.ropetwin.core.asset.KeyShape.FLAG;
import static org.ropetwin.core.asset.KeyShape.TEXT;
import static org.ropetwin.core.asset.KeyShape.oneOf;
import static org.ropetwin.core.units.Dimension.ANGLE;
import static org.ropetwin.core.units.Dimension.AREA;
import static org.ropetwin.core.units.Dimension.FORCE;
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
import org.ropetwin.core.assembly.Mechanisms;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.core.asset.KeyShape.Listed;
import org.ropetwin.core.asset.KeyShape.Mapping;
import org.ropetwin.core.asset.KeyShape.Quantity;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.conductor.Addendum;
import org.ropetwin.mechanics.fatigue.Curves;
import org.ropetwin.mechanics.fatigue.MinerRule;
import org.ropetwin.mechanics.fatigue.SnCurve;
import org.ropetwin.mechanics.rope.Construction;
import org.ropetwin.mechanics.rope.Rope;

/** Every key of an asset file. A test holds it to the keys that {@code AssetFile} takes. */
final class AssetShape {
    private static final KeyShape ALONG_THE_ROPE = new Quantity(LENGTH, true, null);
    private static final KeyShape AS_MEASURED = new Quantity(null, false, null);
    private static final KeyShape BUILT_IN_CURVE =
            new KeyShape.Text(Curves.all().stream().map(SnCurve::id).toList());

    private static final Mapping LAW = new Mapping("law")
            .with(
                    "test",
                    new Listed(new Mapping("test-point")
                            .with("strain!", KeyShape.of(RATIO))
                            .with("load!", KeyShape.of(FORCE))))
            .with("polynomial", new Listed(KeyShape.of(RATIO)))
            .with("yield-ratio yield-strain breaking-strain", KeyShape.of(RATIO));

    private static final Mapping ROPE_LAYER = new Mapping("rope-layer")
            .with("wires!", COUNT)
            .with("diameter! radius", KeyShape.of(LENGTH))
            .with("area", KeyShape.of(AREA))
            .with("shape", oneOf("round", "z"))
            .with("lay-angle", KeyShape.of(ANGLE))
            .with("lay-length", ALONG_THE_ROPE)
            .with("lay", oneOf("right", "left"));

    static final Mapping ROPE = new Mapping("rope")
            .with("construction", oneOf(Construction.class))
            .with("type", new KeyShape.Text(List.copyOf(Rope.builtInNames())))
            .with("diameter", KeyShape.of(LENGTH))
            .with("breaking-load stiffness mean-load", KeyShape.of(FORCE))
            .with("mass", KeyShape.of(MASS_PER_LENGTH))
            .with("metal-area strand-area", KeyShape.of(AREA))
            .with("wire-strength", KeyShape.of(STRESS))
            .with("wires strands", COUNT)
            .with("rings", new Listed(COUNT))
            .with("layers", new Listed(ROPE_LAYER))
            .with("lay-angle", KeyShape.of(ANGLE))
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
                    KeyShape.of(RATIO));

    static final Mapping FATIGUE = new Mapping("fatigue")
            .with("curve!", new KeyShape.Either(BUILT_IN_CURVE, CURVE))
            .with("mean-stress", oneOf(MinerRule.MeanStress.class))
            .with("stress-factor damage-factor prior-damage", KeyShape.of(RATIO))
            .with("corrosion-allowance", KeyShape.of(LENGTH))
            .with("ignore-below", KeyShape.of(FORCE));

    private static final Mapping HYDRO = new Mapping("hydro")
            .with("diameter", KeyShape.of(LENGTH))
            .with("drag added-mass axial-drag axial-added-mass", KeyShape.of(RATIO));

    private static final Mapping SEGMENT = inWater(new Mapping("segment")
            .with("name installed channel", TEXT)
            .with("length!", KeyShape.of(LENGTH))
            .with("rope!", ROPE)
            .with("fatigue!", FATIGUE));

    static final Mapping CHANNEL = new Mapping("channel")
            .with(
                    "measures!",
                    oneOf(Arrays.stream(Channel.Measures.values())
                            .filter(each -> !Channel.Measures.MOTIONS.contains(each))
                            .map(Fields::word)
                            .toArray(String[]::new)))
            .with("unit temperature-channel segment", TEXT)
            .with("end", oneOf("a", "b"))
            .with("from", oneOf("structure"))
            .with("rate", KeyShape.of(FREQUENCY))
            .with("resolves-cycles", FLAG)
            .with("range", new Listed(AS_MEASURED))
            .with("flat-after silent-after", KeyShape.of(TIME))
            .with("dropout-below", new Quantity(FORCE, false, "off"))
            .with("spike tension-at-zero", KeyShape.of(FORCE))
            .with("zero", KeyShape.of(RATIO))
            .with("reference-temperature", KeyShape.of(TEMPERATURE))
            .with("expansion", KeyShape.of(PER_KELVIN));

    private static final Mapping LIMITS = new Mapping("limits")
            .with(
                    "strength-warning strength-discard fatigue-warning fatigue-critical fatigue-discard tension deadband line-drop neighbour-rise",
                    KeyShape.of(RATIO))
            .with("on-delay off-delay late-after", KeyShape.of(TIME))
            .with(
                    "break-rate",
                    new Listed(new Mapping("break-rate")
                            .with("breaks!", COUNT)
                            .with("within!", KeyShape.of(TIME))
                            .with("along", KeyShape.of(LENGTH))));

    private static final Mapping CONDUCTOR = new Mapping("conductor")
            .with("type", oneOf("drake", "cardinal"))
            .with("lay-ratios", new Listed(KeyShape.of(RATIO)))
            .with("core-diameter lift-limit", KeyShape.of(LENGTH))
            .with(
                    "layers",
                    new Listed(new Mapping("conductor-layer")
                            .with("wires!", COUNT)
                            .with("wire-diameter!", KeyShape.of(LENGTH))
                            .with("lay-ratio!", KeyShape.of(RATIO))))
            .with("steel-area", KeyShape.of(AREA))
            .with("breaking-load", KeyShape.of(FORCE))
            .with("wire-modulus steel-modulus aluminium-modulus compression-limit", KeyShape.of(STRESS))
            .with("steel-expansion aluminium-expansion", KeyShape.of(PER_KELVIN))
            .with("permanent-strain", KeyShape.of(RATIO))
            .with("reference-temperature", KeyShape.of(TEMPERATURE))
            .with("addendum", oneOf(Addendum.class));

    static final Mapping ASSET = withMechanisms(inWater(new Mapping("asset")
                    .with("id!", TEXT)
                    .with(
                            "kind!",
                            oneOf(Asset.Kind.OF_ROPES.stream().map(Fields::word).toArray(String[]::new)))
                    .with("name structure installed", TEXT)
                    .with("simulated", FLAG)
                    .with("length", KeyShape.of(LENGTH))
                    .with("rope", ROPE)
                    .with("fatigue", FATIGUE)
                    .with("segments", new Listed(SEGMENT))
                    .with("conductor", CONDUCTOR)
                    .with("channel", TEXT)
                    .with("channels", new KeyShape.Named(CHANNEL))
                    .with("limits", LIMITS)))
            .with("neighbours", new Listed(TEXT))
            .with("drawing", new Mapping("drawing").with("from! to!", new Listed(KeyShape.of(LENGTH))));

    private AssetShape() {}

    private static Mapping inWater(Mapping segment) {
        return segment.with("wet-weight", KeyShape.of(Dimension.FORCE_PER_LENGTH))
                .with("end-load static-stiffness", KeyShape.of(FORCE))
                .with("hydro", HYDRO);
    }

    private static Mapping withMechanisms(Mapping asset) {
        Mapping all = asset;
        for (AssetSection<?> section : Mechanisms.ALL.sections()) {
            all = all.with(section.key(), section.shape());
        }
        return all;
    }
}
