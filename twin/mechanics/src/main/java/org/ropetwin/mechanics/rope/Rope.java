package org.ropetwin.mechanics.rope;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rope or chain, without its length. Make one with {@link #builtIn} or {@link #builder}.
 *
 * @param metalAreaM2 the load-bearing area: of both legs in a chain, of the strands in a fibre rope
 * @param layLengthM of the outer layer, or of a subrope; 0 where nothing is laid
 * @param recoveryLengthM how far from a break an element carries its full load again; infinite if it never does, and
 *     0 for chain
 * @param stiffnessN the EA that turns strain into tension: the dynamic one for fibre rope
 * @param layers from the centre outward; none in a chain
 * @param law none for chain
 * @param assumptions every default that was filled in, as a sentence
 */
public record Rope(
        Construction construction,
        double diameterM,
        double breakingLoadN,
        double metalAreaM2,
        double wireStrengthPa,
        double layLengthM,
        double recoveryLengthM,
        double stiffnessN,
        double massKgPerM,
        List<Layer> layers,
        @Nullable StrandLaw law,
        List<String> assumptions) {

    /** A figure that the builder fills in when it is not given. */
    public enum Default {
        METAL_AREA("Metal area"),
        MASS("Mass"),
        STIFFNESS("(Axial|Dynamic) stiffness");

        private final String subject;

        Default(String subject) {
            this.subject = subject;
        }
    }

    public Rope {
        layers = List.copyOf(layers);
        assumptions = List.copyOf(assumptions);
        Require.positive("diameter", diameterM);
        Require.positive("breaking-load", breakingLoadN);
        Require.positive("metal-area", metalAreaM2);
        Require.positive("wire-strength", wireStrengthPa);
        Require.positive("stiffness", stiffnessN);
        Require.positive("mass", massKgPerM);
        Require.that(
                construction.isChain() || (recoveryLengthM > 0 && !layers.isEmpty() && law != null),
                "a rope needs layers, a strand law and a recovery-length above zero");
    }

    /** One of {@link #builtInNames()}, in any letter case. */
    public static Rope builtIn(String name) {
        return PaperRopes.named(name).build();
    }

    /** The polyester ropes that Beltrán and Bravo tested. */
    public static List<String> builtInNames() {
        return PaperRopes.NAMES;
    }

    public static RopeBuilder builder(Construction construction, double diameterM, double breakingLoadN) {
        return new RopeBuilder(construction, diameterM, breakingLoadN);
    }

    /** Starts from a built-in rope. */
    public static RopeBuilder builder(String name) {
        return PaperRopes.named(name);
    }

    /** The same rope, to see how much a result rests on this length. */
    public Rope withRecoveryLength(double metres) {
        List<String> others = assumptions.stream()
                .filter(sentence -> !sentence.startsWith(RecoveryLength.ASSUMPTION))
                .toList();
        return new Rope(
                construction,
                diameterM,
                breakingLoadN,
                metalAreaM2,
                wireStrengthPa,
                layLengthM,
                metres,
                stiffnessN,
                massKgPerM,
                layers,
                law,
                others);
    }

    /** True if this figure is among the {@link #assumptions}. */
    public boolean assumes(Default figure) {
        return assumptions.stream().anyMatch(sentence -> sentence.matches(figure.subject + " is taken as .*"));
    }

    /** The area of the circle of its diameter. */
    public double circleM2() {
        return Math.PI * diameterM * diameterM / 4;
    }

    /** How many elements can break: wires, or strands in a fibre rope; 0 for chain. */
    public int wires() {
        return layers.stream().mapToInt(layer -> layer.count() * layer.parts()).sum();
    }

    /** The elements of the outer layer; in a six-strand rope, all wires of the six strands, as ISO 4309 counts them. */
    public int outerWires() {
        if (layers.isEmpty()) {
            return 0;
        }
        Layer outer = layers.get(layers.size() - 1);
        return outer.count() * outer.parts();
    }

    /** The cross-section, layer by layer. Built anew on each call. */
    public List<Element> elements() {
        List<Element> elements = new ArrayList<>();
        for (int i = 0; i < layers.size(); i++) {
            elements.addAll(layers.get(i).elements(i + 1, construction.isFibre()));
        }
        return List.copyOf(elements);
    }
}
