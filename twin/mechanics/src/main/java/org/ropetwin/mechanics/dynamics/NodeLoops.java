package org.ropetwin.mechanics.dynamics;

/**
 * The arithmetic of a time step, over the nodes of many lines laid end to end. The compiler turns a loop into vector
 * instructions only if it is short, has no branch and uses one index throughout. So each stands alone, and a neighbour's value
 * comes from a shifted copy. Time is counted in steps.
 */
final class NodeLoops {
    private NodeLoops() {}

    /** Twice the positive part, which vectorises better than a maximum. */
    private static float twicePositive(float value) {
        return value + Math.abs(value);
    }

    /**
     * One axis of each element, and its share of the growth of the element's squared length. Going by the movement since the start
     * keeps the digits that a float would lose in a position.
     */
    static void span(float[] next, float[] moved, float[] atStart, float[] span, float[] growthSoFar, float[] growth) {
        for (int i = 0; i < span.length; i++) {
            float change = next[i] - moved[i];
            float now = atStart[i] + change;
            span[i] = now;
            growth[i] = growthSoFar[i] + change * (atStart[i] + now);
        }
    }

    /** The root's series to the second order, which is out by half the strain squared. */
    static void stretch(float[] growth, float[] halfPerRest, float[] stretch) {
        for (int i = 0; i < stretch.length; i++) {
            float first = growth[i] * halfPerRest[i];
            stretch[i] = first - first * first * halfPerRest[i];
        }
    }

    static void pullPerMetre(
            float[] stretch, float[] before, float[] halfSpring, float[] damper, float[] rest, float[] pull) {
        for (int i = 0; i < pull.length; i++) {
            pull[i] = (halfSpring[i] * twicePositive(stretch[i]) + damper[i] * (stretch[i] - before[i]))
                    / (rest[i] + stretch[i]);
        }
    }

    static void multiply(float[] one, float[] other, float[] product) {
        for (int i = 0; i < product.length; i++) {
            product[i] = one[i] * other[i];
        }
    }

    static void add(float[] one, float[] other, float[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = one[i] + other[i];
        }
    }

    static void net(float[] below, float[] above, float[] load, float[] force) {
        for (int i = 0; i < force.length; i++) {
            force[i] = below[i] - above[i] + load[i];
        }
    }

    /** A spring that is damped in proportion to its compression, so that it neither pulls nor strikes. */
    static void seabed(
            float[] moved, float[] speed, float[] level, float[] quarterSpring, float[] damping, float[] contact) {
        for (int i = 0; i < contact.length; i++) {
            contact[i] =
                    quarterSpring[i] * twicePositive(level[i] - moved[i]) * twicePositive(1 - damping[i] * speed[i]);
        }
    }

    /** Friction per unit of speed. It grows with the speed up to {@code creep}. */
    static void grip(float[] speedX, float[] speedY, float[] contact, float[] friction, float[] creep, float[] grip) {
        for (int i = 0; i < grip.length; i++) {
            float speed = (float) Math.sqrt(speedX[i] * speedX[i] + speedY[i] * speedY[i]);
            grip[i] = friction[i] * contact[i] / (speed + creep[i] + Math.abs(speed - creep[i]));
        }
    }

    static void subtractProduct(float[] one, float[] other, float[] from) {
        for (int i = 0; i < from.length; i++) {
            from[i] -= one[i] * other[i];
        }
    }

    static void dot(float[] x, float[] y, float[] z, float[] otherX, float[] otherY, float[] otherZ, float[] dot) {
        for (int i = 0; i < dot.length; i++) {
            dot[i] = x[i] * otherX[i] + y[i] * otherY[i] + z[i] * otherZ[i];
        }
    }

    /** {@code extraAlong} is the tangent, times what a force along it accelerates more than one across it does. */
    static void advance(
            float[] force, float[] perMass, float[] forceAlong, float[] extraAlong, float[] speed, float[] moved) {
        for (int i = 0; i < speed.length; i++) {
            float now = speed[i] + force[i] * perMass[i] + forceAlong[i] * extraAlong[i];
            speed[i] = now;
            moved[i] += now;
        }
    }

    static void inverseRoot(float[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = 1 / (float) Math.sqrt(values[i] + 1e-12f);
        }
    }

    /** Turns the squared speed into the drag per unit of speed across the line. */
    static void dragAcross(float[] squared, float[] along, float[] coefficient) {
        for (int i = 0; i < squared.length; i++) {
            squared[i] = coefficient[i] * (float) Math.sqrt(Math.abs(squared[i] - along[i] * along[i]));
        }
    }

    /** Turns the speed along the line into the force along it, which gives back what {@code across} takes from the whole speed. */
    static void dragAlong(float[] along, float[] across, float[] coefficient) {
        for (int i = 0; i < along.length; i++) {
            along[i] *= across[i] - coefficient[i] * Math.abs(along[i]);
        }
    }

    static void load(float[] along, float[] tangent, float[] across, float[] speed, float[] weight, float[] load) {
        for (int i = 0; i < load.length; i++) {
            load[i] = along[i] * tangent[i] - across[i] * speed[i] + weight[i];
        }
    }
}
