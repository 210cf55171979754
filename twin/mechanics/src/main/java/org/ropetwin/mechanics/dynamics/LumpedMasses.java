package org.ropetwin.mechanics.dynamics;

import java.util.List;
import org.ropetwin.mechanics.mooring.Hydro;
import org.ropetwin.mechanics.mooring.Position;

/**
 * The nodes of several lines, end to end, stepped together. An element with no stiffness parts each line from the next, so a
 * line's answer is the same to the last bit whichever others go with it. Speeds are in metres per step.
 */
final class LumpedMasses {
    /** Under this speed, in m/s, friction is in proportion to it. */
    private static final double CREEP = 0.01;

    private final int size;
    private final float[][] moved;
    private final float[][] speed;
    private final float[][] spanAtStart;
    private final float[][] span;
    private final float[][] pull;
    private final float[][] force;
    private final float[][] tangent;
    private final float[][] extraAlong;
    private final float[][] weight;
    private final float[][] load;
    private final float[] growthAtStart;
    private final float[] rest;
    private final float[] halfPerRest;
    private final float[] halfSpring;
    private final float[] damper;
    private final float[] pullPerMetre;
    private final float[] perMass;
    private final float[] extraPerMass;
    private final float[] dragAcross;
    private final float[] dragAlong;
    private final float[] seabedLevel;
    private final float[] seabedSpring;
    private final float[] seabedDamping;
    private final float[] friction;
    private final float[] creep;
    private final float[] shifted;
    private final float[] scratch;
    private final float[] scratch2;
    private final boolean anyFriction;
    private final int[] anchors;
    private float[] stretch;
    private float[] stretchBefore;

    LumpedMasses(List<LineMesh> meshes, double stepSeconds) {
        size = meshes.stream().mapToInt(mesh -> mesh.nodes.size()).sum();
        moved = new float[3][size];
        speed = new float[3][size];
        spanAtStart = new float[3][size];
        span = new float[3][size];
        pull = new float[3][size];
        force = new float[3][size];
        tangent = new float[3][size];
        extraAlong = new float[3][size];
        weight = new float[3][size];
        load = new float[3][size];
        growthAtStart = new float[size];
        rest = new float[size];
        halfPerRest = new float[size];
        halfSpring = new float[size];
        damper = new float[size];
        pullPerMetre = new float[size];
        perMass = new float[size];
        extraPerMass = new float[size];
        dragAcross = new float[size];
        dragAlong = new float[size];
        seabedLevel = new float[size];
        seabedSpring = new float[size];
        seabedDamping = new float[size];
        friction = new float[size];
        creep = new float[size];
        shifted = new float[size];
        scratch = new float[size];
        scratch2 = new float[size];
        stretch = new float[size];
        stretchBefore = new float[size];
        anyFriction = meshes.stream().anyMatch(mesh -> mesh.line.seabedFriction() > 0);
        anchors = new int[meshes.size()];
        int first = 0;
        for (int line = 0; line < anchors.length; line++) {
            LineMesh mesh = meshes.get(line);
            for (int node = 0; node < mesh.nodes.size(); node++) {
                setNode(first + node, mesh, node, stepSeconds);
                if (node < mesh.pieces.size()) {
                    setElement(first + node, mesh, node, stepSeconds);
                }
            }
            first += mesh.nodes.size();
            anchors[line] = first - 1;
        }
        measure();
        measure();
    }

    private void setNode(int i, LineMesh mesh, int node, double step) {
        LineMesh.Lump lump = mesh.lumps.get(node);
        double squared = step * step;
        rest[i] = 1;
        creep[i] = (float) (step * Math.max(CREEP, mesh.line.seabedFriction() * Hydro.GRAVITY * step));
        weight[2][i] = (float) -lump.weightN();
        dragAcross[i] = (float) (lump.dragAcross() / squared);
        dragAlong[i] = (float) (lump.dragAlong() / squared);
        if (node > 0 && node < mesh.pieces.size()) {
            perMass[i] = (float) (squared / lump.massAcrossKg());
            extraPerMass[i] = (float) (squared / lump.massAlongKg() - squared / lump.massAcrossKg());
            double spring = Math.max(lump.weightN(), 0.01 * Hydro.GRAVITY * lump.massAcrossKg()) / mesh.sinkM;
            seabedLevel[i] = (float) (mesh.line.anchor().z()
                    + Math.max(0, lump.weightN()) / spring
                    - mesh.nodes.get(node).z());
            seabedSpring[i] = (float) (spring / 4);
            // Half of critical damping, for a node at rest.
            seabedDamping[i] = (float) (Math.sqrt(lump.massAcrossKg() / spring) / mesh.sinkM / step);
            friction[i] = (float) (2 * mesh.line.seabedFriction());
        }
    }

    private void setElement(int i, LineMesh mesh, int element, double step) {
        LineMesh.Piece piece = mesh.pieces.get(element);
        Position top = mesh.nodes.get(element);
        Position foot = mesh.nodes.get(element + 1);
        double x = foot.x() - top.x();
        double y = foot.y() - top.y();
        double z = foot.z() - top.z();
        spanAtStart[0][i] = (float) x;
        spanAtStart[1][i] = (float) y;
        spanAtStart[2][i] = (float) z;
        growthAtStart[i] = (float) (x * x + y * y + z * z - piece.restM() * piece.restM());
        rest[i] = (float) piece.restM();
        halfPerRest[i] = (float) (0.5 / piece.restM());
        halfSpring[i] = (float) (piece.springNPerM() / 2);
        damper[i] = (float) (piece.damperNsPerM() / step);
    }

    /** Puts a fairlead so far from where it started. */
    void drive(int node, int axis, double movedM, double metresPerStep) {
        moved[axis][node] = (float) movedM;
        speed[axis][node] = (float) metresPerStep;
    }

    /** Works out each element's length and tension from where the nodes are. */
    void measure() {
        for (int axis = 0; axis < 3; axis++) {
            System.arraycopy(moved[axis], 1, shifted, 0, size - 1);
            NodeLoops.span(
                    shifted, moved[axis], spanAtStart[axis], span[axis], axis == 0 ? growthAtStart : scratch, scratch);
        }
        float[] oldest = stretchBefore;
        stretchBefore = stretch;
        stretch = oldest;
        NodeLoops.stretch(scratch, halfPerRest, stretch);
        NodeLoops.pullPerMetre(stretch, stretchBefore, halfSpring, damper, rest, pullPerMetre);
        for (int axis = 0; axis < 3; axis++) {
            NodeLoops.multiply(pullPerMetre, span[axis], pull[axis]);
        }
    }

    /** Works out the line's direction and drag at each node. These change slowly, so they serve for a few steps. */
    void meetWater() {
        for (int axis = 0; axis < 3; axis++) {
            for (int anchor : anchors) {
                span[axis][anchor] = 0;
            }
            NodeLoops.add(span[axis], above(span[axis]), tangent[axis]);
        }
        dot(tangent, tangent, scratch);
        NodeLoops.inverseRoot(scratch);
        for (int axis = 0; axis < 3; axis++) {
            NodeLoops.multiply(tangent[axis], scratch, tangent[axis]);
            NodeLoops.multiply(tangent[axis], extraPerMass, extraAlong[axis]);
        }
        dot(speed, tangent, scratch);
        dot(speed, speed, scratch2);
        NodeLoops.dragAcross(scratch2, scratch, dragAcross);
        NodeLoops.dragAlong(scratch, scratch2, dragAlong);
        for (int axis = 0; axis < 3; axis++) {
            NodeLoops.load(scratch, tangent[axis], scratch2, speed[axis], weight[axis], load[axis]);
        }
    }

    /** Moves the free nodes on by a step. */
    void advance() {
        for (int axis = 0; axis < 3; axis++) {
            NodeLoops.net(pull[axis], above(pull[axis]), load[axis], force[axis]);
        }
        NodeLoops.seabed(moved[2], speed[2], seabedLevel, seabedSpring, seabedDamping, scratch);
        NodeLoops.add(force[2], scratch, force[2]);
        if (anyFriction) {
            NodeLoops.grip(speed[0], speed[1], scratch, friction, creep, scratch2);
            NodeLoops.subtractProduct(scratch2, speed[0], force[0]);
            NodeLoops.subtractProduct(scratch2, speed[1], force[1]);
        }
        dot(force, tangent, scratch);
        for (int axis = 0; axis < 3; axis++) {
            NodeLoops.advance(force[axis], perMass, scratch, extraAlong[axis], speed[axis], moved[axis]);
        }
    }

    /** For each node, the value of the element above it. */
    private float[] above(float[] values) {
        System.arraycopy(values, 0, shifted, 1, size - 1);
        shifted[0] = 0;
        return shifted;
    }

    private static void dot(float[][] one, float[][] other, float[] dot) {
        NodeLoops.dot(one[0], one[1], one[2], other[0], other[1], other[2], dot);
    }

    double tensionN(int element) {
        return pullPerMetre[element] * (rest[element] + stretch[element]);
    }

    /** The sine of an element's angle down from the horizontal. */
    double slope(int element) {
        return -span[2][element] / (rest[element] + stretch[element]);
    }

    /** What holds a top node to an acceleration. */
    double fairleadN(int node, LineMesh.Lump lump, double[] acceleration) {
        double along = 0;
        for (int axis = 0; axis < 3; axis++) {
            along += acceleration[axis] * tangent[axis][node];
        }
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            double inertia = lump.massAcrossKg() * acceleration[axis]
                    + (lump.massAlongKg() - lump.massAcrossKg()) * along * tangent[axis][node];
            double net = pull[axis][node] + load[axis][node] - inertia;
            squared += net * net;
        }
        return Math.sqrt(squared);
    }
}
