package org.ropetwin.mechanics.beam;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ropetwin.mechanics.rope.Element;
import org.ropetwin.mechanics.rope.Layer;
import org.ropetwin.mechanics.rope.Rope;
import org.ropetwin.mechanics.rope.StrandLaw;

/**
 * A rope's elements as arrays, one fibre each. A section's deformation is e = (u', v'', w'', twist rate, v', w').
 * Steel wires turn about the axis along the rope; the strands of parallel subropes stay put, and their helix acts
 * through the unbalanced line load.
 */
final class Fibres {
    final Rope rope;
    final StrandLaw law;
    final List<Element> elements;
    final int count;
    final double[] y;
    final double[] z;
    /** Radius × tan(lay angle): how twist stretches the fibre. */
    final double[] twistArm;
    /** How a subrope's strand presses on its neighbours, in N/m per newton along the axis; empty in a steel rope. */
    final double[] strandPressY;

    final double[] strandPressZ;
    /** Of the section's area. */
    final double[] share;

    final double[] breakingN;
    /** Layer j holds the fibres from {@code first[j]} up to {@code first[j + 1]}. */
    final int[] first;

    final double[] cos;
    /** Radians that a layer turns about the axis per metre. */
    final double[] turn;
    /** The lay length of a subrope or of the outermost laid layer; infinite if all elements are straight. */
    final double pitchM;
    /** The strain at which the intact rope fails. */
    final double intactFailureStrain;

    Fibres(Rope rope) {
        this.rope = rope;
        law = Objects.requireNonNull(rope.law());
        elements = rope.elements();
        count = elements.size();
        y = elements.stream().mapToDouble(Element::yM).toArray();
        z = elements.stream().mapToDouble(Element::zM).toArray();
        double area = elements.stream().mapToDouble(Element::areaM2).sum();
        share = elements.stream()
                .mapToDouble(element -> element.areaM2() / area)
                .toArray();
        twistArm = new double[count];
        int layers = rope.layers().size();
        first = new int[layers + 1];
        cos = new double[layers];
        turn = new double[layers];
        boolean fibre = rope.construction().isFibre();
        strandPressY = new double[fibre ? count : 0];
        strandPressZ = new double[fibre ? count : 0];
        double pitch = fibre ? rope.layLengthM() : Double.POSITIVE_INFINITY;
        double straightest = 0;
        for (int j = 0; j < layers; j++) {
            Layer layer = rope.layers().get(j);
            double tan = Math.tan(layer.layAngleRad());
            first[j + 1] = first[j] + layer.count() * layer.parts();
            cos[j] = Math.cos(layer.layAngleRad());
            turn[j] = fibre || layer.radiusM() == 0 ? 0 : tan / layer.radiusM();
            pitch = turn[j] == 0 ? pitch : 2 * Math.PI / Math.abs(turn[j]);
            straightest = Math.max(straightest, cos[j]);
            for (int i = first[j]; i < first[j + 1]; i++) {
                twistArm[i] = tan * (fibre ? Math.hypot(y[i], z[i]) : layer.radiusM());
                if (fibre) {
                    double press = tan * tan * cos[j] / layer.strandHelixRadiusM();
                    strandPressY[i] = press * Math.cos(layer.strandAngleRad(i - first[j]));
                    strandPressZ[i] = press * Math.sin(layer.strandAngleRad(i - first[j]));
                }
            }
        }
        pitchM = pitch;
        intactFailureStrain = law.breakingStrain() / (straightest * straightest);
        breakingN = share.clone();
        double scale = rope.breakingLoadN() / intactLoadN(intactFailureStrain);
        for (int i = 0; i < count; i++) {
            breakingN[i] *= scale;
        }
    }

    int layerOf(int fibre) {
        return elements.get(fibre).layer() - 1;
    }

    double largestShare() {
        return Arrays.stream(share).max().orElseThrow();
    }

    double intactLoadN(double ropeStrain) {
        double load = 0;
        for (int j = 0; j < cos.length; j++) {
            load += (first[j + 1] - first[j]) * breakingN[first[j]] * cos[j] * law.force(cos[j] * cos[j] * ropeStrain);
        }
        return load;
    }

    /** The strain of one fibre, {@code x} from where the section lies as drawn. Its gradient in e goes to {@code b}. */
    double strain(int fibre, double x, double[] e, double[] b) {
        int layer = layerOf(fibre);
        double angle = turn[layer] * x;
        double sin = angle == 0 ? 0 : Math.sin(angle);
        double cosine = angle == 0 ? 1 : Math.cos(angle);
        double atY = y[fibre] * cosine - z[fibre] * sin;
        double atZ = y[fibre] * sin + z[fibre] * cosine;
        double p = e[4] - atZ * e[3];
        double q = e[5] + atY * e[3];
        double c2 = cos[layer] * cos[layer];
        b[0] = c2;
        b[1] = -c2 * atY;
        b[2] = -c2 * atZ;
        b[3] = c2 * (twistArm[fibre] - atZ * p + atY * q);
        b[4] = c2 * p;
        b[5] = c2 * q;
        return c2 * (e[0] - atY * e[1] - atZ * e[2] + (p * p + q * q) / 2 + twistArm[fibre] * e[3]);
    }

    double netArea(double[] loss) {
        double left = 0;
        double all = 0;
        for (int i = 0; i < count; i++) {
            left += share[i] * (1 - loss[i]);
            all += share[i];
        }
        return left / all;
    }

    /** The (y, z) of what is left; the axis if nothing is. */
    double[] centroid(double[] loss) {
        double left = netArea(loss);
        double[] centroid = new double[2];
        for (int i = 0; i < count && left > 0; i++) {
            centroid[0] -= share[i] * loss[i] * y[i] / left;
            centroid[1] -= share[i] * loss[i] * z[i] / left;
        }
        return centroid;
    }
}
