package org.ropetwin.core.asset;

import static org.ropetwin.core.units.Dimension.RATIO;
import static org.ropetwin.core.units.Dimension.STRESS;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.fatigue.Curves;
import org.ropetwin.mechanics.fatigue.SnCurve;
import org.ropetwin.mechanics.fatigue.SnCurve.Basis;

/** An S-N curve as users write it: a built-in id, or a mapping that may start from a built-in {@code base}. */
public final class CurveSpec {
    private CurveSpec() {}

    public static SnCurve read(Fields parent, String key) {
        return parent.node().path(key).isObject() ? inline(parent.section(key)) : builtIn(parent, key);
    }

    private static SnCurve builtIn(Fields parent, String key) {
        String id = parent.text(key).strip();
        SnCurve curve = Curves.find(id).orElse(null);
        if (curve == null) {
            List<String> ids = Curves.all().stream().map(SnCurve::id).toList();
            throw parent.error(key, "'" + id + "' is not a built-in curve. " + Spelling.suggest(id, ids));
        }
        return curve;
    }

    /** A curve's own mapping. */
    public static SnCurve inline(Fields given) {
        given.allow(
                "name",
                "base",
                "source",
                "basis",
                "range",
                "cycles",
                "slope",
                "knee-cycles",
                "slope-below-knee",
                "mean-load-exponent",
                "max-range",
                "load-ratio",
                "stress-factor",
                "damage-factor");
        Fields fields = given.has("base") ? overBase(given) : given;
        String name = fields.optionalText("name").orElse("own-curve");
        if (Curves.find(name).isPresent()) {
            throw fields.error("name", "'" + name + "' is a built-in curve. Give yours another name");
        }
        Basis basis = fields.choice("basis", Basis.class);
        Dimension dimension = basis.isStress() ? STRESS : RATIO;
        String source = fields.optionalText("source").orElse("given by the user");
        double range = fields.positive("range", dimension);
        if (!basis.isStress() && range > 1) {
            throw fields.error("range", "is above the reference load. Write a percentage with its sign, as in 20 %");
        }
        double cycles = fields.positive("cycles", RATIO);
        double slope = fields.positive("slope", RATIO);
        SnCurve.@Nullable Knee knee = fields.has("knee-cycles") || fields.has("slope-below-knee")
                ? new SnCurve.Knee(fields.positive("knee-cycles", RATIO), fields.positive("slope-below-knee", RATIO))
                : null;
        double meanLoad = fields.optionalQuantity("mean-load-exponent", RATIO).orElse(0);
        Double maxRange = fields.has("max-range") ? fields.positive("max-range", dimension) : null;
        Double loadRatio = fields.has("load-ratio") ? fields.quantity("load-ratio", RATIO) : null;
        double onStress = FatigueSpec.factor(fields, "stress-factor", 1);
        double onDamage = FatigueSpec.factor(fields, "damage-factor", 1);
        return fields.within(() -> new SnCurve(
                name, source, basis, range, cycles, slope, knee, meanLoad, maxRange, loadRatio, onStress, onDamage));
    }

    private static Fields overBase(Fields given) {
        SnCurve base = builtIn(given, "base");
        ObjectNode merged = write(base).put("name", base.id() + "-changed");
        merged.put("source", base.standard() + ", changed by the user").setAll((ObjectNode) given.node());
        return new Fields(given.path("").replaceFirst("\\.$", ""), merged);
    }

    /** The mapping that {@link #inline} reads. */
    public static ObjectNode write(SnCurve curve) {
        ObjectNode node = JsonNodeFactory.instance.objectNode();
        node.put("name", curve.id()).put("source", curve.standard()).put("basis", Fields.word(curve.basis()));
        node.put("range", range(curve, curve.range()))
                .put("cycles", curve.cycles())
                .put("slope", curve.slope());
        SnCurve.Knee knee = curve.knee();
        if (knee != null) {
            node.put("knee-cycles", knee.cycles()).put("slope-below-knee", knee.slope());
        }
        if (curve.meanLoadExponent() != 0) {
            node.put("mean-load-exponent", curve.meanLoadExponent());
        }
        Double maxRange = curve.maxRange();
        if (maxRange != null) {
            node.put("max-range", range(curve, maxRange));
        }
        Double loadRatio = curve.loadRatio();
        if (loadRatio != null) {
            node.put("load-ratio", loadRatio);
        }
        return node.put("stress-factor", curve.stressFactor()).put("damage-factor", curve.damageFactor());
    }

    private static String range(SnCurve curve, double value) {
        boolean stress = curve.basis().isStress();
        BigDecimal shown = BigDecimal.valueOf(value).movePointLeft(stress ? 6 : -2);
        return shown.stripTrailingZeros().toPlainString() + (stress ? " MPa" : " %");
    }
}
