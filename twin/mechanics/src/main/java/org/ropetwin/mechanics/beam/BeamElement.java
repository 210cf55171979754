package org.ropetwin.mechanics.beam;

/**
 * Two nodes of (u, v, w, twist, v', w') each: linear in u and twist, Hermite cubic in v and w, with three Gauss
 * points. Using the slope w' for the rotation avoids the sign that Eq 6a of the paper has wrong.
 */
final class BeamElement {
    static final int POINTS = 3;
    private static final double[] AT = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};
    private static final double[] WEIGHT = {5 / 18.0, 8 / 18.0, 5 / 18.0};
    /** The matrix B has 20 entries: these are their rows, in e, and their columns, in the element's 12 freedoms. */
    private static final int[] ROW = {0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4, 4, 4, 4, 5, 5, 5, 5};

    private static final int[] COLUMN = {0, 6, 1, 4, 7, 10, 2, 5, 8, 11, 3, 9, 1, 4, 7, 10, 2, 5, 8, 11};
    private static final int LOAD_SAMPLES = 64;

    final double length;
    final Slice[] slices = new Slice[POINTS];
    /** The nodal forces of the unbalanced line load, per newton of mean strand force along the axis. */
    final double[] lineLoad = new double[12];

    private final double[][] b = new double[POINTS][];
    /** The (y, z) of the axis that the element bends about. */
    private final double[] axis;

    BeamElement(Zone zone, double from, double to, Formulation formulation) {
        length = to - from;
        boolean paper = formulation == Formulation.PAPER;
        double middle = (from + to) / 2;
        axis = paper ? zone.fibres().centroid(zone.lossAt(middle)) : new double[2];
        for (int point = 0; point < POINTS; point++) {
            slices[point] = zone.slice(paper ? middle : from + AT[point] * length);
            b[point] = derivatives(AT[point]);
        }
        if (!zone.fibres().rope.construction().isFibre()) {
            return;
        }
        double wave = 2 * Math.PI / zone.fibres().pitchM;
        if (paper) {
            addDirectLoad(zone.fibres(), from);
            return;
        }
        // The load as a bending moment, its second integral: cut off at the zone's ends, that leaves no net side force.
        for (int point = 0; point < POINTS; point++) {
            double[] load = LineLoad.perNewton(zone.fibres(), slices[point], slices[point].x);
            for (int entry = 2; entry < 10; entry++) {
                lineLoad[COLUMN[entry]] -= weight(point) * b[point][entry] * load[ROW[entry] - 1] / (wave * wave);
            }
        }
    }

    private void addDirectLoad(Fibres fibres, double from) {
        for (int sample = 0; sample < LOAD_SAMPLES; sample++) {
            double t = (sample + 0.5) / LOAD_SAMPLES;
            double[] load = LineLoad.perNewton(fibres, slices[1], from + t * length);
            double[] shape = shape(t);
            for (int entry = 2; entry < 10; entry++) {
                lineLoad[COLUMN[entry]] += shape[(entry - 2) % 4] * load[ROW[entry] - 1] * length / LOAD_SAMPLES;
            }
        }
    }

    /** The Hermite functions for (v, v') at the first node and at the second. */
    double[] shape(double t) {
        double s = 1 - t;
        return new double[] {s * s * (1 + 2 * t), length * t * s * s, t * t * (3 - 2 * t), -length * t * t * s};
    }

    private double[] derivatives(double t) {
        double per = 1 / length;
        double bend = (12 * t - 6) * per * per;
        double slope = 6 * t * (t - 1) * per;
        double[] values = new double[20];
        double[] curvatures = {bend, (6 * t - 4) * per, -bend, (6 * t - 2) * per};
        double[] slopes = {slope, (3 * t - 1) * (t - 1), -slope, t * (3 * t - 2)};
        values[0] = -per;
        values[1] = per;
        values[10] = -per;
        values[11] = per;
        System.arraycopy(curvatures, 0, values, 2, 4);
        System.arraycopy(curvatures, 0, values, 6, 4);
        System.arraycopy(slopes, 0, values, 12, 4);
        System.arraycopy(slopes, 0, values, 16, 4);
        return values;
    }

    double weight(int point) {
        return WEIGHT[point] * length;
    }

    /** The deformation e at a Gauss point, from the 12 freedoms that start at {@code u[first]}. */
    void deform(int point, double[] u, int first, double[] e) {
        double[] d = b[point];
        double dv = u[first + 1] - u[first + 7];
        double dw = u[first + 2] - u[first + 8];
        e[1] = d[2] * dv + d[3] * u[first + 4] + d[5] * u[first + 10];
        e[2] = d[2] * dw + d[3] * u[first + 5] + d[5] * u[first + 11];
        e[3] = d[1] * (u[first + 9] - u[first + 3]);
        e[4] = d[12] * dv + d[13] * u[first + 4] + d[15] * u[first + 10];
        e[5] = d[12] * dw + d[13] * u[first + 5] + d[15] * u[first + 11];
        e[0] = d[1] * (u[first + 6] - u[first]) + axis[0] * e[1] + axis[1] * e[2];
    }

    /** Adds BᵀF to the 12 forces and the lower half of BᵀCB to the stiffness. {@code work} holds 72 numbers. */
    void integrate(int point, Section section, double[] forces, double[] stiffness, double[] work) {
        double[] f = section.force;
        double[] c = section.tangent;
        for (int bend = 1; bend <= 2 && (axis[0] != 0 || axis[1] != 0); bend++) {
            f[bend] += axis[bend - 1] * f[0];
            for (int i = 0; i < 6; i++) {
                c[6 * bend + i] += axis[bend - 1] * c[i];
            }
            for (int i = 0; i < 6; i++) {
                c[6 * i + bend] += axis[bend - 1] * c[6 * i];
            }
        }
        double[] d = b[point];
        double weight = weight(point);
        for (int row = 0; row < 6; row++) {
            int in = 6 * row;
            int out = 12 * row;
            for (int end = 0; end < 2; end++) {
                int node = out + 6 * end;
                int pair = 2 * end;
                work[node] = c[in] * d[end];
                work[node + 1] = c[in + 1] * d[2 + pair] + c[in + 4] * d[12 + pair];
                work[node + 2] = c[in + 2] * d[2 + pair] + c[in + 5] * d[12 + pair];
                work[node + 3] = c[in + 3] * d[end];
                work[node + 4] = c[in + 1] * d[3 + pair] + c[in + 4] * d[13 + pair];
                work[node + 5] = c[in + 2] * d[3 + pair] + c[in + 5] * d[13 + pair];
            }
        }
        for (int entry = 0; entry < 20; entry++) {
            double value = weight * d[entry];
            int freedom = COLUMN[entry];
            int from = 12 * ROW[entry];
            forces[freedom] += value * f[ROW[entry]];
            for (int other = 0; other <= freedom; other++) {
                stiffness[12 * freedom + other] += value * work[from + other];
            }
        }
    }
}
