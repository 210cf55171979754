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

    private final double[] radiusSquared = new double[fibres.count];
    /** From strain along the rope to strain along the lay, in breaking strains. */
    private final double[] scales = new double[fibres.count];

    private final double[] ys = new double[fibres.count];
    private final double[] zs = new double[fibres.count];
    private final double[] arms = new double[fibres.count];
    private final double[] strains = new double[fibres.count];
    private final double[] forces = new double[fibres.count];
    private final double[] slopes = new double[fibres.count];

    MomentSection(Fibres fibres) {
        super(fibres);
        for (int i = 0; i < fibres.count; i++) {
            radiusSquared[i] = fibres.y[i] * fibres.y[i] + fibres.z[i] * fibres.z[i];
            scales[i] = Math.pow(fibres.cos[fibres.layerOf(i)], 2) / fibres.law.breakingStrain();
        }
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
        // Four short loops keep their sums in registers, which one long loop cannot.
        strain(slice, e);
        load(slice);
        double polar = sumForces();
        sumSlopes();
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
                double entry =
                        s0 * gradient[at] + s1 * gradient[at + 1] + s2 * gradient[at + 2] + s3 * gradient[at + 3];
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

    /** Each fibre's place and strain, in breaking strains. */
    private void strain(Slice slice, double[] e) {
        double twist = e[3];
        double axial = e[0] + (e[4] * e[4] + e[5] * e[5]) / 2;
        double byY = e[5] * twist - e[1];
        double byZ = -e[4] * twist - e[2];
        for (int layer = 0; layer < fibres.cos.length; layer++) {
            double cos = slice.layerCos[layer];
            double sin = slice.layerSin[layer];
            for (int i = fibres.first[layer], end = fibres.first[layer + 1]; i < end; i++) {
                double y = fibres.y[i] * cos - fibres.z[i] * sin;
                double z = fibres.y[i] * sin + fibres.z[i] * cos;
                double g = fibres.twistArm[i] + radiusSquared[i] * twist;
                ys[i] = y;
                zs[i] = z;
                arms[i] = g;
                strains[i] = scales[i] * (axial + y * byY + z * byZ + 0.5 * twist * (fibres.twistArm[i] + g));
            }
        }
    }

    /** Each fibre's force and stiffness, and which is the most strained. */
    private void load(Slice slice) {
        double knee = fibres.law.knee();
        double tail = fibres.law.tailSlope();
        double atKnee = fibres.law.force(knee * fibres.law.breakingStrain());
        double compression = slack ? 0 : polynomial[0];
        double a1 = polynomial[0];
        double a2 = polynomial[1];
        double a3 = polynomial[2];
        double a4 = polynomial[3];
        double a5 = polynomial[4];
        double highest = Double.NEGATIVE_INFINITY;
        worst = -1;
        for (int i = 0; i < strains.length; i++) {
            double x = strains[i];
            double value;
            double slope;
            if (x > knee) {
                slope = tail;
                value = atKnee + (x - knee) * tail;
            } else if (x < 0) {
                slope = compression;
                value = x * compression;
            } else {
                slope = a1 + x * (2 * a2 + x * (3 * a3 + x * (4 * a4 + x * (5 * a5))));
                value = x * (a1 + x * (a2 + x * (a3 + x * (a4 + x * a5))));
            }
            forces[i] = slice.capacityN[i] * value;
            slopes[i] = slice.capacityN[i] * slope * scales[i];
            if (x > highest && !slice.broken[i]) {
                highest = x;
                worst = i;
            }
        }
    }

    /** Returns the polar moment. */
    private double sumForces() {
        double t = 0, ty = 0, tz = 0, tg = 0, polar = 0;
        for (int i = 0; i < forces.length; i++) {
            double f = forces[i];
            t += f;
            ty += f * ys[i];
            tz += f * zs[i];
            tg += f * arms[i];
            polar += f * radiusSquared[i];
        }
        put(pull, 0, t, ty, tz, tg);
        return polar;
    }

    private void sumSlopes() {
        double k = 0, ky = 0, kz = 0, kg = 0, kyy = 0, kyz = 0, kyg = 0, kzz = 0, kzg = 0, kgg = 0;
        for (int i = 0; i < slopes.length; i++) {
            double s = slopes[i];
            double sy = s * ys[i];
            double sz = s * zs[i];
            double sg = s * arms[i];
            k += s;
            ky += sy;
            kz += sz;
            kg += sg;
            kyy += sy * ys[i];
            kyz += sy * zs[i];
            kyg += sy * arms[i];
            kzz += sz * zs[i];
            kzg += sz * arms[i];
            kgg += sg * arms[i];
        }
        put(stiffness, 0, k, ky, kz, kg);
        put(stiffness, 4, ky, kyy, kyz, kyg);
        put(stiffness, 8, kz, kyz, kzz, kzg);
        put(stiffness, 12, kg, kyg, kzg, kgg);
    }

    private static void put(double[] into, int at, double one, double y, double z, double g) {
        into[at] = one;
        into[at + 1] = y;
        into[at + 2] = z;
        into[at + 3] = g;
    }
}
