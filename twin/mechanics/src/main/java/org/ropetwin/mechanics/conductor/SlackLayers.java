package org.ropetwin.mechanics.conductor;

import java.util.ArrayList;
import java.util.List;

/**
 * How slack aluminium layers resist shortening, after Rawlins, "Theory of Compressive Stress in Aluminum of ACSR".
 * Both moduli refer to the aluminium area.
 *
 * @param interferenceModulusPa from layers that press on one another as they expand: En of Eq 17
 * @param freeModulusPa from each layer acting as a set of helical springs
 */
public record SlackLayers(List<Layer> layers, double interferenceModulusPa, double freeModulusPa) {
    private static final double POISSON = 1 / 3.0;

    /**
     * One layer. Expansions and the wire stress are per unit of shortening strain.
     *
     * @param group layers with the same number, from 1, move together
     * @param freeExpansionM how far it would lift alone: B of Eq 9
     * @param radialStiffnessPa C of Eq 8, with the addendum
     * @param expansionM how far it lifts with its group
     * @param wireStressPa from interference; tension is positive
     */
    public record Layer(
            int group,
            double layAngleRad,
            double freeExpansionM,
            double radialStiffnessPa,
            double expansionM,
            double wireStressPa) {}

    private record Group(int size, double stiffness, double expansion) {
        Group join(Group other) {
            double both = stiffness + other.stiffness;
            return new Group(
                    size + other.size, both, (stiffness * expansion + other.stiffness * other.expansion) / both);
        }
    }

    public SlackLayers {
        layers = List.copyOf(layers);
    }

    /** Eq 10 to 17 in closed form: a group lifts by the stiffness-weighted mean of its layers' free expansions. */
    public static SlackLayers of(Stranding stranding, Addendum addendum) {
        double modulus = stranding.wireModulusPa();
        List<Group> alone = new ArrayList<>();
        for (Stranding.Layer layer : stranding.layers()) {
            double angle = stranding.layAngleRad(alone.size());
            double tan = Math.tan(angle);
            double stiffness = Math.PI * modulus * Math.pow(Math.sin(angle), 3) * tan / (4 * layer.wires());
            double expansion = layer.wires() * layer.wireDiameterM() / (6 * tan * tan);
            alone.add(new Group(1, stiffness * addendum.factor(layer.wires(), angle), expansion));
        }
        List<Layer> layers = new ArrayList<>();
        double interference = 0;
        double free = 0;
        int number = 0;
        for (Group group : inContact(alone)) {
            number++;
            for (int member = 0; member < group.size(); member++) {
                int i = layers.size();
                Stranding.Layer wires = stranding.layers().get(i);
                Group own = alone.get(i);
                double angle = stranding.layAngleRad(i);
                double stress = (group.expansion() - own.expansion())
                        * 6
                        * modulus
                        * Math.pow(Math.sin(angle), 2)
                        / (wires.wires() * wires.wireDiameterM());
                layers.add(new Layer(number, angle, own.expansion(), own.stiffness(), group.expansion(), stress));
                interference -= stress * wires.areaM2() * Math.cos(angle);
                free += wires.areaM2() * freeLayerModulus(modulus, wires.wires(), angle, springFactor(angle));
            }
        }
        double area = stranding.aluminiumAreaM2();
        // The addendum can leave a slightly negative sum where the layers barely touch.
        return new SlackLayers(layers, Math.max(0, interference / area), free / area);
    }

    /** The paper does not say which layers touch. They do while an inner group would lift further than the next. */
    private static List<Group> inContact(List<Group> alone) {
        List<Group> groups = new ArrayList<>();
        for (Group layer : alone) {
            Group outer = layer;
            while (!groups.isEmpty() && groups.get(groups.size() - 1).expansion() > outer.expansion()) {
                outer = groups.remove(groups.size() - 1).join(outer);
            }
            groups.add(outer);
        }
        return groups;
    }

    /** The factor of a helical spring, near 2.2: Eq 4 of "Compression Modulus of a Free Strand Layer". */
    public static double springFactor(double layAngleRad) {
        double cos = Math.cos(layAngleRad);
        return 2.25 * cos * ((1 - cos * cos) / (1 + POISSON) + cos * cos);
    }

    /** The spring in series with the wire's own compliance: Eq 8 of the same note. */
    public static double freeLayerModulus(double wireModulus, int wires, double layAngleRad, double springFactor) {
        return wireModulus / (wires * wires / springFactor + 1 / Math.pow(Math.cos(layAngleRad), 3));
    }

    /** The two moduli added, which is our own step. */
    public double compressionModulusPa() {
        return interferenceModulusPa + freeModulusPa;
    }

    /** How far the outer layer lifts for each unit of shortening strain. */
    public double liftM() {
        return layers.get(layers.size() - 1).expansionM();
    }
}
