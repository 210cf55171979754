package org.ropetwin.core.asset;

import static org.ropetwin.core.units.Dimension.ANGLE;
import static org.ropetwin.core.units.Dimension.AREA;
import static org.ropetwin.core.units.Dimension.FORCE;
import static org.ropetwin.core.units.Dimension.LENGTH;
import static org.ropetwin.core.units.Dimension.MASS_PER_LENGTH;
import static org.ropetwin.core.units.Dimension.RATIO;
import static org.ropetwin.core.units.Dimension.STRESS;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.units.Units;
import org.ropetwin.mechanics.rope.Catalogue;
import org.ropetwin.mechanics.rope.Construction;
import org.ropetwin.mechanics.rope.Layer;
import org.ropetwin.mechanics.rope.Rope;
import org.ropetwin.mechanics.rope.RopeBuilder;
import org.ropetwin.mechanics.rope.StrandLaw;

/** Reads the {@code rope:} mapping of an asset. */
public final class RopeSpec {
    private static final String BUILT_IN = "type stiffness mean-load mass law recovery-length";
    private static final String CHAIN = "construction diameter breaking-load stiffness mass";
    private static final String ROPE = CHAIN + " wires law recovery-length";
    private static final String STEEL = ROPE + " metal-area wire-strength";
    private static final String LAY = " lay-angle lay-length";
    private static final String STRANDS = " strands strand-area";

    private RopeSpec() {}

    public static Rope read(Fields rope) {
        rope.allow(keys(STEEL + LAY + STRANDS + " type mean-load rings layers"));
        return rope.within(() -> (rope.has("type") ? builtIn(rope) : described(rope)).build());
    }

    private static RopeBuilder builtIn(Fields rope) {
        refuseOthers(rope, BUILT_IN, "a built-in type");
        String type = rope.oneOf("type", Rope.builtInNames());
        return details(rope, Rope.builder(type), Rope.builtIn(type).diameterM());
    }

    private static RopeBuilder described(Fields rope) {
        Construction construction = rope.choice("construction", Construction.class);
        String allowed = switch (construction) {
            case STUDLESS_CHAIN, STUDLINK_CHAIN -> CHAIN;
            case PARALLEL_SUBROPE -> ROPE + LAY + " rings mean-load";
            case LOCKED_COIL, SPIRAL_STRAND -> STEEL + LAY + " rings";
            case SIX_STRAND -> STEEL + LAY;
            case PARALLEL_WIRE -> STEEL + " rings";
            case PARALLEL_STRAND -> STEEL + STRANDS + " rings";
            case LAYERS -> STEEL + " layers";
        };
        refuseOthers(rope, allowed, Fields.word(construction));
        OptionalDouble area = metalArea(rope);
        // A bundle of strands has no diameter on its data sheet, only its pipe has.
        boolean bundle = rope.has("strands") && area.isPresent() && !rope.has("diameter");
        double diameter =
                bundle ? Catalogue.usualDiameterM(construction, area.getAsDouble()) : rope.positive("diameter", LENGTH);
        RopeBuilder builder = Rope.builder(construction, diameter, rope.positive("breaking-load", FORCE));
        if (bundle) {
            builder.assume(String.format(
                    Locale.ROOT, "The diameter is taken as %.0f mm, from a typical fill factor.", diameter * 1e3));
        }
        if (rope.has("strands")) {
            builder.strands(rope.count("strands"));
        }
        if (rope.has("strand-area") && area.orElseThrow() > Math.PI * diameter * diameter / 4) {
            throw rope.error(
                    "strand-area",
                    rope.count("strands") + " strands of " + rope.text("strand-area")
                            + " do not fit in the diameter. Give the area of one strand");
        }
        if (rope.has("wires")) {
            builder.wires(rope.count("wires"));
        }
        if (rope.has("rings")) {
            List<Double> counts = numbers(rope, "rings");
            if (counts.stream().anyMatch(count -> count != Math.rint(count))) {
                throw rope.error("rings", "must be whole numbers, from the centre outward, as in [1, 6, 12]");
            }
            builder.rings(counts.stream().map(Double::intValue).toList());
        }
        if (rope.has("layers")) {
            builder.layers(layers(rope, diameter));
        }
        area.ifPresent(builder::metalArea);
        rope.optionalPositive("wire-strength", STRESS).ifPresent(builder::wireStrength);
        refuseBoth(rope, "lay-angle", "lay-length");
        rope.optionalPositive("lay-angle", ANGLE).ifPresent(builder::layAngle);
        if (rope.has("lay-length")) {
            builder.layLength(length(rope, "lay-length", diameter));
        }
        return details(rope, builder, diameter);
    }

    private static OptionalDouble metalArea(Fields rope) {
        OptionalDouble whole = rope.optionalPositive("metal-area", AREA);
        if (rope.has("strands") && rope.count("strands") == 0) {
            throw rope.error("strands", "must be 1 or more");
        }
        if (!rope.has("strand-area")) {
            return whole;
        }
        if (!rope.has("strands")) {
            throw rope.error("strands", "is missing, and strand-area needs it");
        }
        double area = rope.count("strands") * rope.positive("strand-area", AREA);
        // Data sheets round the total.
        if (Math.abs(whole.orElse(area) / area - 1) > 0.005) {
            throw rope.error(
                    "metal-area",
                    String.format(
                            Locale.ROOT,
                            "is %s, but strands × strand-area is %.0f mm2. Correct one, or leave metal-area out",
                            rope.text("metal-area"),
                            area * 1e6));
        }
        return OptionalDouble.of(area);
    }

    private static RopeBuilder details(Fields rope, RopeBuilder builder, double diameter) {
        refuseBoth(rope, "stiffness", "mean-load");
        rope.optionalPositive("stiffness", FORCE).ifPresent(builder::stiffness);
        rope.optionalPositive("mean-load", FORCE).ifPresent(builder::meanLoad);
        rope.optionalPositive("mass", MASS_PER_LENGTH).ifPresent(builder::mass);
        if (rope.has("recovery-length")) {
            boolean never = rope.text("recovery-length").equals("none");
            builder.recoveryLength(never ? Double.POSITIVE_INFINITY : length(rope, "recovery-length", diameter));
        }
        if (rope.has("law")) {
            Fields law = rope.section("law");
            return law.within(() -> law(law, builder));
        }
        return builder;
    }

    private static RopeBuilder law(Fields law, RopeBuilder builder) {
        law.allow("test", "polynomial", "yield-ratio", "yield-strain", "breaking-strain");
        if (law.has("test")) {
            refuseOthers(law, "test", "a law fitted to a test");
            List<Fields> points = law.sections("test");
            points.forEach(point -> point.allow("strain", "load"));
            return builder.test(
                    points.stream()
                            .mapToDouble(point -> point.quantity("strain", RATIO))
                            .toArray(),
                    points.stream()
                            .mapToDouble(point -> point.quantity("load", FORCE))
                            .toArray());
        }
        double breaking = law.positive("breaking-strain", RATIO);
        if (law.has("polynomial")) {
            refuseOthers(law, "polynomial breaking-strain", "a polynomial law");
            return builder.law(StrandLaw.polynomial(breaking, numbers(law, "polynomial")));
        }
        return builder.law(StrandLaw.elasticPlastic(
                law.positive("yield-ratio", RATIO), law.positive("yield-strain", RATIO), breaking));
    }

    /** Unless it gives a radius, each layer rests on the one below. */
    private static List<Layer> layers(Fields rope, double ropeDiameter) {
        List<Layer> layers = new ArrayList<>();
        double below = 0;
        for (Fields layer : rope.sections("layers")) {
            layer.allow("wires", "diameter", "area", "radius", "shape", "lay-angle", "lay-length", "lay");
            refuseBoth(layer, "lay-angle", "lay-length");
            int count = layer.count("wires");
            double diameter = layer.positive("diameter", LENGTH);
            boolean core = layers.isEmpty() && count == 1;
            double touching = count < 2 ? 0 : diameter / 2 / Math.sin(Math.PI / count);
            double radius =
                    layer.optionalPositive("radius", LENGTH).orElse(layers.isEmpty() ? touching : below + diameter / 2);
            double angle;
            if (layer.has("lay-length")) {
                angle = Math.atan(2 * Math.PI * radius / length(layer, "lay-length", ropeDiameter));
            } else {
                angle = core && !layer.has("lay-angle") ? 0 : layer.quantity("lay-angle", ANGLE);
            }
            if (angle < 0) {
                throw layer.error("lay-angle", "must be zero or more. Write 'lay: left' for a left-hand lay");
            }
            boolean left =
                    angle > 0 && layer.oneOf("lay", List.of("right", "left")).equals("left");
            double signed = left ? -angle : angle;
            double area = layer.optionalPositive("area", AREA).orElse(Math.PI * diameter * diameter / 4);
            String shape = layer.has("shape") ? layer.oneOf("shape", List.of("round", "z")) : "round";
            layers.add(layer.within(() -> new Layer(count, 1, radius, diameter, area, signed, shape)));
            below = radius + diameter / 2;
        }
        return layers;
    }

    private static double length(Fields fields, String key, double diameter) {
        double metres = Units.length(fields.path(key), fields.text(key), diameter);
        if (metres <= 0) {
            throw fields.error(key, "must be above zero, but is " + fields.text(key));
        }
        return metres;
    }

    private static List<Double> numbers(Fields fields, String key) {
        return fields.list(key).stream()
                .map(item -> Units.quantity(fields.path(key), item.asText(), RATIO))
                .toList();
    }

    private static void refuseBoth(Fields fields, String one, String other) {
        if (fields.has(one) && fields.has(other)) {
            throw fields.error(other, "give this or " + one + ", not both");
        }
    }

    private static void refuseOthers(Fields fields, String allowed, String what) {
        for (String key : fields.keys()) {
            if (Stream.of(keys(allowed)).noneMatch(key::equals)) {
                throw fields.error(key, "does not apply to " + what + ", which takes " + allowed.replace(" ", ", "));
            }
        }
    }

    private static String[] keys(String words) {
        return words.split(" ", -1);
    }
}
