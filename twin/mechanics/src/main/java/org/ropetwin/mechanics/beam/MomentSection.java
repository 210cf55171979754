package org.ropetwin.mechanics.beam;

/**
 * The fast section. A fibre's strain gradient is linear in (1, y, z, g), where g is its arm against twist, so the loop
 * over fibres need only gather 15 moments and not 42 entries.
 */
final class MomentSection extends Section {
    private final double[] polynomial = new double[5];
    private final double[] pull = new double[4];
    private final double[] stiffness = new double[16];
    /** 6 × 4: the strain gradient from (1, y, z, g). */
    private final double[] gradient = new double[24];

    MomentSection(Fibres fibres) {
        super(fibres);
        for (int k = 0; k < fibres.law.coefficients().size(); k++) {
            polynomial[k] = fibres.law.coefficients().get(k);
        }
        gradient[0] = 1;
        gradient[5] = -1;
        gradient[10] = -1;
        gradient[15] = 1;
    }

    @Override
    void sumFibres(Slice slice, double[] e) {
        double polar = gather(slice, e);
        gradient[13] = e[5];
        gradient[14] = -e[4];
        gradient[16] = e[4];
        gradient[18] = -e[3];
        gradient[20] = e[5];
        gradient[21] = e[3];
        for (int row = 0; row < 6; row++) {
            force[row] = dot(row, pull, 0);
            double s0 = dot(row, stiffness, 0);
            double s1 = dot(row, stiffness, 4);
            double s2 = dot(row, stiffness, 8);
            double s3 = dot(row, stiffness, 12);
            for (int column = 0; column <= row; column++) {
                int at = 4 * column;
                double entry = s0 * gradient[at] + s1 * gradient[at + 1] + s2 * gradient[at + 2] + s3 * gradient[at + 3];
                tangent[6 * row + column] = entry;
                tangent[6 * column + row] = entry;
            }
        }
        tangent[21] += polar;
        tangent[28] += pull[0];
        tangent[35] += pull[0];
        tangent[22] -= pull[2];
        tangent[27] -= pull[2];
        tangent[23] += pull[1];
        tangent[33] += pull[1];
    }

    private double dot(int row, double[] values, int from) {
        int at = 4 * row;
        return gradient[at] * values[from]
                + gradient[at + 1] * values[from + 1]
                + gradient[at + 2] * values[from + 2]
                + gradient[at + 3] * values[from + 3];
    }

    /** Fills the moments of force and of stiffness, and returns the polar moment of force. */
    private double gather(Slice slice, double[] e) {
        double perStrain = 1 / fibres.law.breakingStrain();
        double knee = fibres.law.knee();
        double tail = fibres.law.tailSlope();
        double a1 = polynomial[0], a2 = polynomial[1], a3 = polynomial[2], a4 = polynomial[3], a5 = polynomial[4];
        double compression = slack ? 0 : a1;
        double twist = e[3];
        double axial = e[0] + (e[4] * e[4] + e[5] * e[5]) / 2;
        double byY = e[5] * twist - e[1];
        double byZ = -e[4] * twist - e[2];
        double[] ys = fibres.y, zs = fibres.z, arms = fibres.twistArm, capacities = slice.capacityN;
        double t = 0, ty = 0, tz = 0, tg = 0, trr = 0;
        double k = 0, ky = 0, kz = 0, kg = 0, kyy = 0, kyz = 0, kyg = 0, kzz = 0, kzg = 0, kgg = 0;
        double highest = Double.NEGATIVE_INFINITY;
        int found = -1;
        for (int layer = 0; layer < fibres.cos.length; layer++) {
            double scale = fibres.cos[layer] * fibres.cos[layer] * perStrain;
            double cos = slice.layerCos[layer];
            double sin = slice.layerSin[layer];
            for (int i = fibres.first[layer], end = fibres.first[layer + 1]; i < end; i++) {
                double y = ys[i] * cos - zs[i] * sin;
                double z = ys[i] * sin + zs[i] * cos;
                double rr = y * y + z * z;
                double g = arms[i] + rr * twist;
                double x = scale * (axial + y * byY + z * byZ + 0.5 * twist * (arms[i] + g));
                double w = x > knee ? knee : x < 0 ? 0 : x;
                double slope = x > knee ? tail : x < 0 ? compression : a1 + w * (2 * a2 + w * (3 * a3 + w * (4 * a4 + w * (5 * a5))));
                double f = capacities[i] * (w * (a1 + w * (a2 + w * (a3 + w * (a4 + w * a5)))) + (x - w) * slope);
                double s = capacities[i] * slope * scale;
                t += f;
                ty += f * y;
                tz += f * z;
                tg += f * g;
                trr += f * rr;
                double sy = s * y, sz = s * z, sg = s * g;
                k += s;
                ky += sy;
                kz += sz;
                kg += sg;
                kyy += sy * y;
                kyz += sy * z;
                kyg += sy * g;
                kzz += sz * z;
                kzg += sz * g;
                kgg += sg * g;
                if (x > highest && !slice.broken[i]) {
                    highest = x;
                    found = i;
                }
            }
        }
        worst = found;
        put(pull, 0, t, ty, tz, tg);
        put(stiffness, 0, k, ky, kz, kg);
        put(stiffness, 4, ky, kyy, kyz, kyg);
        put(stiffness, 8, kz, kyz, kzz, kzg);
        put(stiffness, 12, kg, kyg, kzg, kgg);
        return trr;
    }

    private static void put(double[] into, int at, double one, double y, double z, double g) {
        into[at] = one;
        into[at + 1] = y;
        into[at + 2] = z;
        into[at + 3] = g;
    }
}
