package org.ropetwin.mechanics.rope;

import static org.ropetwin.mechanics.rope.Assumptions.figure;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes what is known of a rope, in SI units, and fills in the rest. Each default becomes one of its assumptions. */
public final class RopeBuilder {
    private static final int MAX_WIRES = 5000;

    private final Construction construction;
    private final double diameterM;
    private final double breakingLoadN;
    private final List<String> given = new ArrayList<>();
    private final Assumptions assumed = new Assumptions();
    private final SectionPlan plan;
    private double defaultBreakingStrain;
    private @Nullable Double wireStrength;
    private @Nullable Double recoveryLength;
    private @Nullable Double stiffness;
    private @Nullable Double meanLoad;
    private @Nullable Double mass;
    private @Nullable StrandLaw law;

    RopeBuilder(Construction construction, double diameterM, double breakingLoadN) {
        this.construction = construction;
        this.diameterM = Require.positive("diameter", diameterM);
        this.breakingLoadN = Require.positive("breaking-load", breakingLoadN);
        plan = new SectionPlan(construction, diameterM, assumed);
        defaultBreakingStrain = construction.isFibre() ? 0.086 : 0.02;
    }

    /** All breakable elements: wires, or strands in a fibre rope. */
    public RopeBuilder wires(int count) {
        Require.that(count > 0 && count <= MAX_WIRES, "wires must be from 1 to " + MAX_WIRES + ", but is " + count);
        plan.wires = count;
        return this;
    }

    /** The strands of {@link Construction#PARALLEL_STRAND}: of seven wires each, unless {@link #wires} says otherwise. */
    public RopeBuilder strands(int count) {
        Require.that(construction == Construction.PARALLEL_STRAND, "strands: only for 'construction: parallel-strand'");
        Require.that(
                count > 0 && count <= MAX_WIRES / 2,
                "strands must be from 1 to " + MAX_WIRES / 2 + ", but is " + count);
        plan.strands = count;
        return this;
    }

    /** How many wires, strands or subropes each layer has, from the centre outward. */
    public RopeBuilder rings(List<Integer> counts) {
        for (int i = 0; i < counts.size(); i++) {
            Require.that(
                    counts.get(i) > (i == 0 ? 0 : 1) && counts.get(i) <= MAX_WIRES,
                    "rings: layer " + (i + 1) + " cannot have " + counts.get(i) + " members");
        }
        plan.rings = List.copyOf(counts);
        return this;
    }

    /** The layers of {@link Construction#LAYERS}, from the centre outward. */
    public RopeBuilder layers(List<Layer> own) {
        Require.that(construction == Construction.LAYERS, "layers: only for 'construction: layers'");
        plan.layers = List.copyOf(own);
        return this;
    }

    public RopeBuilder metalArea(double m2) {
        plan.metalArea = Require.positive("metal-area", m2);
        return this;
    }

    public RopeBuilder wireStrength(double pa) {
        wireStrength = Require.positive("wire-strength", pa);
        return this;
    }

    public RopeBuilder layAngle(double rad) {
        plan.layAngle = Require.positive("lay-angle", rad);
        plan.layLength = null;
        return this;
    }

    public RopeBuilder layLength(double m) {
        plan.layLength = Require.positive("lay-length", m);
        plan.layAngle = null;
        return this;
    }

    /** Infinite if a broken element never takes up load again. */
    public RopeBuilder recoveryLength(double m) {
        recoveryLength = m == Double.POSITIVE_INFINITY ? m : Require.positive("recovery-length", m);
        return this;
    }

    public RopeBuilder stiffness(double n) {
        stiffness = Require.positive("stiffness", n);
        return this;
    }

    /** Sets a fibre rope's dynamic stiffness. */
    public RopeBuilder meanLoad(double n) {
        Require.that(n > 0 && n < breakingLoadN, "mean-load must be above zero and below the breaking load");
        meanLoad = n;
        return this;
    }

    public RopeBuilder mass(double kgPerM) {
        mass = Require.positive("mass", kgPerM);
        return this;
    }

    public RopeBuilder law(StrandLaw strandLaw) {
        law = strandLaw;
        return this;
    }

    /** Fits the law to a test of the intact rope up to its break, turning rope strain into strain along the lay. */
    public RopeBuilder test(double[] ropeStrains, double[] loadsN) {
        double alongLay = meanCos(plan.layout(), 2);
        double[] strains = ropeStrains.clone();
        for (int i = 0; i < strains.length; i++) {
            strains[i] *= alongLay;
        }
        StrandLaw fitted = StrandLaw.fit(strains, loadsN);
        double last = loadsN[loadsN.length - 1];
        Require.that(
                last > 0.95 * breakingLoadN && last < 1.3 * breakingLoadN,
                "the test must run to the break, but ends at " + figure(last / 1e3) + " kN against a breaking load of "
                        + figure(breakingLoadN / 1e3) + " kN");
        if (Math.abs(last / breakingLoadN - 1) > 1e-3) {
            assume("The test's curve is scaled from " + figure(last / 1e3) + " kN to the breaking load.");
        }
        return law(fitted);
    }

    /** Adds a sentence to the rope's assumptions. */
    public RopeBuilder assume(String sentence) {
        given.add(sentence);
        return this;
    }

    RopeBuilder defaultBreakingStrain(double strain) {
        defaultBreakingStrain = strain;
        return this;
    }

    public Rope build() {
        assumed.restart(given);
        return construction.isChain() ? chain() : rope();
    }

    private Rope chain() {
        boolean stud = construction == Construction.STUDLINK_CHAIN;
        double square = diameterM * diameterM;
        double area = Math.PI * square / 2;
        double ea =
                assumed.or(stiffness, (stud ? 101e9 : 85.4e9) * square, "Axial stiffness", 1e6, "MN, typical of chain");
        double kg = assumed.or(mass, (stud ? 21.9e3 : 19.9e3) * square, "Mass", 1, "kg/m, typical of chain");
        return new Rope(
                construction,
                diameterM,
                breakingLoadN,
                area,
                breakingLoadN / area,
                0,
                0,
                ea,
                kg,
                List.of(),
                null,
                assumed.sentences());
    }

    private Rope rope() {
        boolean fibre = construction.isFibre();
        List<Layer> section = plan.layout();
        int count = section.stream()
                .mapToInt(layer -> layer.count() * layer.parts())
                .sum();
        Require.that(
                count <= MAX_WIRES,
                "a rope may have at most " + MAX_WIRES + " wires, not " + count
                        + ". Check diameter, metal-area and the counts");
        Require.that(
                plan.wires == null || plan.wires == count, "wires is " + plan.wires + ", but the layers hold " + count);
        double area = section.stream()
                .mapToDouble(layer -> layer.count() * layer.areaM2())
                .sum();
        Double metalArea = plan.metalArea;
        if (metalArea != null) {
            Require.that(
                    Math.abs(metalArea / area - 1) < 0.05,
                    "metal-area is " + figure(metalArea * 1e6) + " mm2, but the layers hold " + figure(area * 1e6));
            area = metalArea;
        }
        Require.that(
                area <= plan.circle() * (1 + 1e-9),
                "metal-area (" + figure(area * 1e6) + " mm2) does not fit in the diameter ("
                        + figure(plan.circle() * 1e6) + " mm2)");
        double strength = assumed.or(
                wireStrength,
                breakingLoadN / (area * meanCos(section, 1)),
                fibre ? "Strand strength" : "Wire strength",
                1e6,
                "MPa, from the breaking load");
        // Wire is delivered stronger than its grade, so a measured breaking load may pass grade × area by a little.
        Require.that(
                breakingLoadN <= 1.15 * strength * area,
                "breaking-load (" + figure(breakingLoadN / 1e3) + " kN) is more than metal-area × wire-strength ("
                        + figure(strength * area / 1e3) + " kN)");
        Layer outer = section.get(section.size() - 1);
        double lay = outer.layAngleRad() == 0 ? 0 : plan.girth(outer) / Math.tan(Math.abs(outer.layAngleRad()));
        double recovery = recoveryLength != null ? recoveryLength : recovery(section, lay);
        double ea = stiffness != null ? stiffness : fibre ? dynamicStiffness() : steelStiffness(area);
        double kg = assumed.or(
                mass,
                fibre ? 850 * plan.circle() : 7850 * area / meanCos(section, 1),
                "Mass",
                1,
                "kg/m, from the section");
        StrandLaw strandLaw = law != null ? law : defaultLaw(breakingLoadN / ea * meanCos(section, 2));
        return new Rope(
                construction,
                diameterM,
                breakingLoadN,
                area,
                strength,
                lay,
                recovery,
                ea,
                kg,
                section,
                strandLaw,
                assumed.sentences());
    }

    private double recovery(List<Layer> section, double lay) {
        if (lay == 0) {
            assumed.add(
                    RecoveryLength.ASSUMPTION
                            + " is taken as endless: a broken wire never carries load again, and breaks anywhere along the rope add up.");
            return Double.POSITIVE_INFINITY;
        }
        return construction.isFibre()
                ? assumed.or(
                        null,
                        RecoveryLength.estimateM(section, diameterM, breakingLoadN),
                        RecoveryLength.ASSUMPTION,
                        1,
                        "m, estimated from friction")
                : assumed.or(null, 2.5 * lay, RecoveryLength.ASSUMPTION, 1, "m, 2.5 lay lengths (0.5 to 2.5 is usual)");
    }

    private double dynamicStiffness() {
        double mean = assumed.or(meanLoad, 0.2 * breakingLoadN, "The mean load", 1e3, "kN, 20 % of the breaking load");
        return assumed.or(
                null,
                11.6 * breakingLoadN + 40 * mean,
                "Dynamic stiffness",
                1e6,
                "MN: 11.6 × breaking load + 40 × mean load, as for polyester");
    }

    private double steelStiffness(double area) {
        double modulus = Defaults.of(construction).modulusPa();
        return assumed.or(
                null,
                modulus * area,
                "Axial stiffness",
                1e6,
                "MN, from a modulus of " + figure(modulus / 1e9) + " GPa");
    }

    private StrandLaw defaultLaw(double elasticStrainAtBreak) {
        if (construction.isFibre()) {
            assumed.add("Strands are taken to follow a typical polyester curve and to break at "
                    + figure(100 * defaultBreakingStrain) + " % strain.");
            return StrandLaw.polyester(defaultBreakingStrain);
        }
        double breaking = Math.max(defaultBreakingStrain, 1.5 * elasticStrainAtBreak);
        Require.that(
                breaking < 1,
                "it would stretch by " + figure(100 * elasticStrainAtBreak)
                        + " % before it breaks, which no steel does. Check breaking-load, diameter, metal-area and stiffness, and their units");
        assumed.add("Wires are taken to yield at 85 % of their strength and to break at " + figure(100 * breaking)
                + " % strain.");
        return StrandLaw.elasticPlastic(0.85, 0.85 * elasticStrainAtBreak, breaking);
    }

    private static double meanCos(List<Layer> section, int power) {
        double weighted = 0;
        double area = 0;
        for (Layer layer : section) {
            area += layer.count() * layer.areaM2();
            weighted += layer.count() * layer.areaM2() * Math.pow(Math.cos(layer.layAngleRad()), power);
        }
        return weighted / area;
    }
}
