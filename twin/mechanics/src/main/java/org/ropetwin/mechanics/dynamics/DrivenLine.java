package org.ropetwin.mechanics.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ropetwin.mechanics.mooring.LineSegment;

/** One line among {@link LumpedMasses}: moves its fairlead along a track, and notes its tensions at each frame. */
final class DrivenLine {
    /** No rope is whole at this strain, so a tension beyond it is the arithmetic's. */
    private static final double MOST_STRAIN = 0.5;

    final LineMesh mesh;
    final Track track;
    private final double easeSeconds;

    /** For each axis, the cubic of the present frame, from 0 to 1. */
    private final double[][] cubic = new double[3][4];

    private final double[] acceleration = new double[3];
    private final double[][] tensions;

    DrivenLine(LineMesh mesh, Track track, double easeSeconds) {
        this.mesh = mesh;
        this.track = track;
        this.easeSeconds = easeSeconds;
        tensions = new double[3 + mesh.joints.size()][track.frames()];
    }

    /** How far the fairlead has moved. Its motion fades in, since a line at rest would otherwise be jerked. */
    private double moved(int axis, int frame) {
        double[] path = track.axis(axis);
        if (frame >= path.length) {
            // Carried on as a parabola, for the slopes of the last frames.
            return 3 * (moved(axis, frame - 1) - moved(axis, frame - 2)) + moved(axis, frame - 3);
        }
        double share = frame * track.frameSeconds() / easeSeconds;
        return frame <= 0 ? 0 : (path[frame] - path[0]) * (share >= 1 ? 1 : share * share * (3 - 2 * share));
    }

    /** In metres per frame, to the fourth order. */
    private double slope(int axis, int frame) {
        return (8 * (moved(axis, frame + 1) - moved(axis, frame - 1)) - moved(axis, frame + 2) + moved(axis, frame - 2))
                / 12;
    }

    /** After the track's end the fairlead stays where it is. */
    void begin(int frame) {
        for (int axis = 0; axis < 3; axis++) {
            double[] terms = cubic[axis];
            if (frame >= track.frames()) {
                Arrays.fill(terms, 1, 4, 0);
                continue;
            }
            terms[0] = moved(axis, frame);
            terms[1] = slope(axis, frame);
            double rise = moved(axis, frame + 1) - terms[0];
            double endSlope = slope(axis, frame + 1);
            terms[2] = 3 * rise - 2 * terms[1] - endSlope;
            terms[3] = terms[1] + endSlope - 2 * rise;
            acceleration[axis] = 2 * terms[2] / (track.frameSeconds() * track.frameSeconds());
        }
    }

    /** {@code share} of the frame has passed, and a step is {@code stepShare} of it. */
    void drive(LumpedMasses masses, int top, double share, double stepShare) {
        for (int axis = 0; axis < 3; axis++) {
            double[] terms = cubic[axis];
            masses.drive(
                    top,
                    axis,
                    terms[0] + share * (terms[1] + share * (terms[2] + share * terms[3])),
                    stepShare * (terms[1] + share * (2 * terms[2] + 3 * share * terms[3])));
        }
    }

    void note(LumpedMasses masses, int top, int frame) {
        if (frame < track.frames()) {
            tensions[0][frame] = masses.fairleadN(top, mesh.lumps.get(0), acceleration);
            tensions[1][frame] = Math.max(0, masses.tensionN(top + mesh.touchdown));
            tensions[2][frame] = atEnd(masses, top, mesh.pieces.size() - 1, -1);
            for (int joint = 0; joint < mesh.joints.size(); joint++) {
                int node = mesh.joints.get(joint);
                tensions[3 + joint][frame] = Math.max(atEnd(masses, top, node - 1, -1), atEnd(masses, top, node, 1));
            }
        }
    }

    /** An element's tension is that at its middle. {@code side} is 1 for its top and -1 for its foot. */
    private double atEnd(LumpedMasses masses, int top, int element, int side) {
        return Math.max(
                0,
                masses.tensionN(top + element)
                        + side * mesh.pieces.get(element).halfWeightN() * masses.slope(top + element));
    }

    DynamicLine.Outcome outcome() {
        double mostN = MOST_STRAIN
                * mesh.line.segments().stream()
                        .mapToDouble(LineSegment::dynamicStiffnessN)
                        .min()
                        .orElseThrow();
        for (int frame = 0; frame < track.frames(); frame++) {
            for (double[] station : tensions) {
                if (!(station[frame] < mostN)) {
                    return new DynamicLine.Failed(String.format(
                            Locale.ROOT,
                            "the line's model went unstable %.0f s into the motion. Check the motion for a jump, and the line's mass and drag",
                            frame * track.frameSeconds()));
                }
            }
        }
        return new DynamicLine.Tensions(
                tensions[0],
                List.of(tensions).subList(3, tensions.length),
                tensions[1],
                tensions[2],
                mesh.pieces.size());
    }
}
