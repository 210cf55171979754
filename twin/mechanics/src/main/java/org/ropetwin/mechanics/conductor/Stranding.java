package org.ropetwin.mechanics.conductor;

import java.util.List;
import org.ropetwin.mechanics.Inputs;

/**
 * The aluminium layers of an ACSR conductor around its steel core.
 *
 * @param layers inner first
 * @param wireModulusPa Young's modulus of one aluminium wire
 */
public record Stranding(double coreDiameterM, List<Layer> layers, double wireModulusPa) {
    public static final double ALUMINIUM_MODULUS_PA = 69e9;

    /** {@code layRatio} is the lay length over the layer's outer diameter. */
    public record Layer(int wires, double wireDiameterM, double layRatio) {
        public Layer {
            Inputs.between("number of wires in a layer", wires, 3, 100);
            Inputs.positive("wire diameter", wireDiameterM);
            Inputs.between("lay ratio", layRatio, 5, 40);
        }

        public double areaM2() {
            return wires * Math.PI * wireDiameterM * wireDiameterM / 4;
        }
    }

    public Stranding {
        layers = List.copyOf(layers);
        Inputs.positive("core diameter", coreDiameterM);
        Inputs.positive("wire modulus", wireModulusPa);
        Inputs.between("number of aluminium layers", layers.size(), 1, 6);
        double under = coreDiameterM;
        for (Layer layer : layers) {
            double packed = layer.wires() * layer.wireDiameterM() / (Math.PI * (under + layer.wireDiameterM()));
            Inputs.require(
                    packed <= 1.02 && packed >= 0.75,
                    "a layer of " + layer.wires() + " wires would fill " + Math.round(100 * packed)
                            + " % of its circle. The model needs well-packed layers: check the diameters");
            under += 2 * layer.wireDiameterM();
        }
    }

    /** 26/7 "Drake", 795 kcmil. */
    public static Stranding drake(double innerLayRatio, double outerLayRatio) {
        List<Layer> layers = List.of(new Layer(10, 4.442e-3, innerLayRatio), new Layer(16, 4.442e-3, outerLayRatio));
        return new Stranding(10.362e-3, layers, ALUMINIUM_MODULUS_PA);
    }

    /** 54/7 "Cardinal", 954 kcmil. */
    public static Stranding cardinal(double innerLayRatio, double middleLayRatio, double outerLayRatio) {
        List<Layer> layers = List.of(
                new Layer(12, 3.376e-3, innerLayRatio),
                new Layer(18, 3.376e-3, middleLayRatio),
                new Layer(24, 3.376e-3, outerLayRatio));
        return new Stranding(10.128e-3, layers, ALUMINIUM_MODULUS_PA);
    }

    /** The same wires at other lay ratios, inner first. */
    public Stranding withLayRatios(double... ratios) {
        Inputs.require(
                ratios.length == layers.size(), "give " + layers.size() + " lay ratios, one a layer, inner first");
        Layer[] relaid = new Layer[ratios.length];
        for (int i = 0; i < ratios.length; i++) {
            relaid[i] = new Layer(layers.get(i).wires(), layers.get(i).wireDiameterM(), ratios[i]);
        }
        return new Stranding(coreDiameterM, List.of(relaid), wireModulusPa);
    }

    public double aluminiumAreaM2() {
        return layers.stream().mapToDouble(Layer::areaM2).sum();
    }

    public double diameterM() {
        return diameterOver(layers.size() - 1);
    }

    /** The angle between a wire of this layer, counted from 0, and the conductor's axis. */
    public double layAngleRad(int layer) {
        double outer = diameterOver(layer);
        Layer wires = layers.get(layer);
        return Math.atan(Math.PI * (outer - wires.wireDiameterM()) / (wires.layRatio() * outer));
    }

    private double diameterOver(int layer) {
        return coreDiameterM
                + 2
                        * layers.subList(0, layer + 1).stream()
                                .mapToDouble(Layer::wireDiameterM)
                                .sum();
    }
}
