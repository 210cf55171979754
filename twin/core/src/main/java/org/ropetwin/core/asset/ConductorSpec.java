package org.ropetwin.core.asset;

import static org.ropetwin.core.units.Dimension.AREA;
import static org.ropetwin.core.units.Dimension.FORCE;
import static org.ropetwin.core.units.Dimension.LENGTH;
import static org.ropetwin.core.units.Dimension.PER_KELVIN;
import static org.ropetwin.core.units.Dimension.RATIO;
import static org.ropetwin.core.units.Dimension.STRESS;
import static org.ropetwin.core.units.Dimension.TEMPERATURE;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.core.view.ConductorState;
import org.ropetwin.mechanics.conductor.Addendum;
import org.ropetwin.mechanics.conductor.Conductor;
import org.ropetwin.mechanics.conductor.Conductor.Metal;
import org.ropetwin.mechanics.conductor.SlackLayers;
import org.ropetwin.mechanics.conductor.Stranding;

/** The {@code conductor} mapping of an asset. The paper has no birdcage criterion, so the two limits are the user's. */
public record ConductorSpec(
        Stranding stranding,
        Conductor conductor,
        double breakingLoadN,
        @Nullable Double liftLimitM,
        @Nullable Double compressionLimitPa,
        List<String> assumptions) {

    public ConductorSpec {
        assumptions = List.copyOf(assumptions);
    }

    public static ConductorSpec read(Fields fields) {
        fields.allow(
                "type",
                "lay-ratios",
                "core-diameter",
                "layers",
                "steel-area",
                "breaking-load",
                "wire-modulus",
                "steel-modulus",
                "aluminium-modulus",
                "steel-expansion",
                "aluminium-expansion",
                "permanent-strain",
                "reference-temperature",
                "addendum",
                "lift-limit",
                "compression-limit");
        List<String> assumed = new ArrayList<>();
        Addendum addendum = fields.has("addendum") ? fields.choice("addendum", Addendum.class) : Addendum.DERIVED;
        boolean builtIn = fields.has("type") || !fields.has("layers");
        boolean drake =
                builtIn && fields.oneOf("type", List.of("drake", "cardinal")).equals("drake");
        double wireModulus = given(fields, "wire-modulus", STRESS, "69 GPa", assumed);
        Stranding stranding = builtIn ? builtIn(fields, drake, wireModulus) : ownLayers(fields, wireModulus);
        double coreArea = Math.PI * Math.pow(stranding.coreDiameterM(), 2) / 4;
        // Both built-in cores are seven wires, three across.
        double steelArea =
                builtIn && !fields.has("steel-area") ? coreArea * 7 / 9 : fields.positive("steel-area", AREA);
        if (steelArea > coreArea) {
            throw fields.error("steel-area", "is more than the core's diameter can hold");
        }
        double breakingLoad = builtIn
                ? given(fields, "breaking-load", FORCE, drake ? "140.1 kN" : "150.3 kN", assumed)
                : fields.positive("breaking-load", FORCE);
        double steelModulus = given(fields, "steel-modulus", STRESS, "190 GPa", assumed);
        double aluminiumModulus = given(fields, "aluminium-modulus", STRESS, "55 GPa", assumed);
        double steelExpansion = given(fields, "steel-expansion", PER_KELVIN, "11.5e-6 /K", assumed);
        double aluminiumExpansion = given(fields, "aluminium-expansion", PER_KELVIN, "23e-6 /K", assumed);
        double permanent = given(fields, "permanent-strain", RATIO, "0.05 %", assumed);
        double reference = given(fields, "reference-temperature", TEMPERATURE, "20 °C", assumed);
        Conductor conductor = fields.within(() -> new Conductor(
                new Metal(steelArea, steelModulus, steelExpansion),
                new Metal(stranding.aluminiumAreaM2(), aluminiumModulus, aluminiumExpansion),
                SlackLayers.of(stranding, addendum),
                permanent,
                reference));
        List<String> assumptions = new ArrayList<>();
        if (!assumed.isEmpty()) {
            assumptions.add("Assumed for the conductor: " + String.join(", ", assumed) + ".");
        }
        if (builtIn && !fields.has("lay-ratios")) {
            assumptions.add(layAssumption(stranding, addendum, drake ? "13, 11" : "15, 13, 11"));
        }
        return new ConductorSpec(
                stranding,
                conductor,
                breakingLoad,
                fields.has("lift-limit") ? fields.positive("lift-limit", LENGTH) : null,
                fields.has("compression-limit") ? fields.positive("compression-limit", STRESS) : null,
                assumptions);
    }

    private static double given(Fields fields, String key, Dimension dimension, String usual, List<String> assumed) {
        if (!fields.has(key)) {
            assumed.add(key + " " + usual);
            return Units.quantity(key, usual, dimension);
        }
        return dimension == STRESS || dimension == FORCE
                ? fields.positive(key, dimension)
                : fields.quantity(key, dimension);
    }

    private static Stranding builtIn(Fields fields, boolean drake, double wireModulus) {
        for (String key : List.of("layers", "core-diameter")) {
            if (fields.has(key)) {
                throw fields.error(key, "cannot be given with a type, which fixes it");
            }
        }
        Stranding usual = drake ? Stranding.drake(13, 11) : Stranding.cardinal(15, 13, 11);
        Stranding stranding = new Stranding(usual.coreDiameterM(), usual.layers(), wireModulus);
        double[] ratios = fields.list("lay-ratios").stream()
                .mapToDouble(ratio -> Units.quantity(fields.path("lay-ratios"), ratio.asText(), RATIO))
                .toArray();
        return fields.has("lay-ratios") ? fields.within(() -> stranding.withLayRatios(ratios)) : stranding;
    }

    private static Stranding ownLayers(Fields fields, double wireModulus) {
        if (fields.has("lay-ratios")) {
            throw fields.error("lay-ratios", "goes with a type. Give each of your own layers its lay-ratio");
        }
        List<Stranding.Layer> layers = new ArrayList<>();
        for (Fields layer : fields.sections("layers")) {
            layer.allow("wires", "wire-diameter", "lay-ratio");
            layers.add(layer.within(() -> new Stranding.Layer(
                    layer.count("wires"),
                    layer.positive("wire-diameter", LENGTH),
                    layer.positive("lay-ratio", RATIO))));
        }
        double core = fields.positive("core-diameter", LENGTH);
        return fields.within(() -> new Stranding(core, layers, wireModulus));
    }

    /** The modulus is so sensitive to the lays that a guess must come with its range. */
    private static String layAssumption(Stranding stranding, Addendum addendum, String used) {
        DoubleSummaryStatistics moduli = new DoubleSummaryStatistics();
        for (int inner = 10; inner <= 16; inner++) {
            for (int middle = 10; middle <= inner; middle++) {
                for (int outer = 10; outer <= middle; outer++) {
                    Stranding relaid = stranding.layers().size() == 2
                            ? stranding.withLayRatios(inner, outer)
                            : stranding.withLayRatios(inner, middle, outer);
                    moduli.accept(SlackLayers.of(relaid, addendum).compressionModulusPa() / 1e6);
                }
            }
        }
        return String.format(
                Locale.ROOT,
                "Assumed lay-ratios: %s. Ratios from 10 to 16 give a compression modulus of %.0f to %.0f MPa, and the"
                        + " stress in slack aluminium varies with it.",
                used,
                moduli.getMin(),
                moduli.getMax());
    }

    public double diameterM() {
        return stranding.diameterM();
    }

    public ConductorState state(double tensionN, double temperatureC) {
        Conductor.Stresses at = conductor.stresses(tensionN, temperatureC);
        boolean risk = (liftLimitM != null && at.liftM() > liftLimitM)
                || (compressionLimitPa != null && -at.aluminiumStressPa() > compressionLimitPa);
        List<String> notes = new ArrayList<>();
        notes.add("Sharing tension and heat between steel and aluminium goes beyond Rawlins's paper.");
        if (liftLimitM == null && compressionLimitPa == null) {
            notes.add("Birdcage risk is not judged: give a lift-limit or a compression-limit.");
        }
        if (at.slack()) {
            notes.add("The layers are taken to lift evenly. A local birdcage lifts more, under less stress.");
        }
        return new ConductorState(
                tensionN,
                temperatureC,
                at.aluminiumStressPa(),
                at.steelStressPa(),
                at.kneeTemperatureC(),
                at.slack(),
                at.liftM(),
                risk,
                notes);
    }
}
