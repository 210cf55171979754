package org.ropetwin.mechanics.dynamics;

import java.util.ArrayList;
import java.util.List;
import org.ropetwin.mechanics.mooring.Hydro;
import org.ropetwin.mechanics.mooring.LineSegment;
import org.ropetwin.mechanics.mooring.LineShape;
import org.ropetwin.mechanics.mooring.MooringLine;
import org.ropetwin.mechanics.mooring.Position;
import org.ropetwin.mechanics.mooring.StaticLine;

/** A line cut into straight elements, as it hangs at the start of a track. Element i joins node i, from 0 at the fairlead, to the next. */
final class LineMesh {
    /** What a length of line, or a clump or buoy, puts on a node. Drag is per speed squared. */
    record Lump(double weightN, double massAcrossKg, double massAlongKg, double dragAcross, double dragAlong) {
        static final Lump NONE = new Lump(0, 0, 0, 0, 0);

        static Lump of(LineSegment segment, double metres) {
            Hydro hydro = segment.hydro();
            double drag = 0.5 * Hydro.WATER_KG_PER_M3 * hydro.diameterM() * metres;
            return new Lump(
                    segment.wetWeightNPerM() * metres,
                    (segment.massKgPerM() + hydro.addedMass() * hydro.displacedKgPerM()) * metres,
                    (segment.massKgPerM() + hydro.axialAddedMass() * hydro.displacedKgPerM()) * metres,
                    drag * hydro.drag(),
                    drag * Math.PI * hydro.axialDrag());
        }

        /** Only its load is known, so it is taken as a sphere: of steel if it sinks, and else a third as dense as water. */
        static Lump sphere(double loadN) {
            double density = loadN > 0 ? 7850 : Hydro.WATER_KG_PER_M3 / 3;
            double volume = loadN / Hydro.GRAVITY / (density - Hydro.WATER_KG_PER_M3);
            double mass = volume * (density + Hydro.WATER_KG_PER_M3 / 2);
            double drag = 0.5 * Hydro.WATER_KG_PER_M3 * Math.PI * Math.pow(3 * volume / (4 * Math.PI), 2.0 / 3);
            return new Lump(loadN, mass, mass, drag, drag);
        }

        Lump plus(Lump other) {
            return new Lump(
                    weightN + other.weightN,
                    massAcrossKg + other.massAcrossKg,
                    massAlongKg + other.massAlongKg,
                    dragAcross + other.dragAcross,
                    dragAlong + other.dragAlong);
        }
    }

    /** {@code restM} is its length with no load, on its dynamic stiffness. */
    record Piece(LineSegment of, double lengthM, double restM) {
        double springNPerM() {
            return of.dynamicStiffnessN() / restM;
        }

        double damperNsPerM() {
            return DAMPING * Math.sqrt(of.dynamicStiffnessN() * of.massKgPerM());
        }

        double halfWeightN() {
            return of.wetWeightNPerM() * lengthM / 2;
        }
    }

    /** Line that never leaves the seabed only stretches, and can do with elements this many times longer. */
    private static final double ON_THE_GROUND = 4;

    /** The same for line that never comes near it. */
    private static final double ALOFT = 2;

    /** The touchdown swings further than the static one does, by this share of the hanging length. */
    private static final double SWING = 0.2;

    /** The line turns by this many radians at the touchdown, over as many elements as the fineness. */
    private static final double TURN = 1;

    /** Of critical, for an element's own shortest wave. It only quiets the mesh, and MoorDyn's usual 1 would need a third more steps. */
    private static final double DAMPING = 0.6;

    private static final double SHARE_OF_STABLE_STEP = 0.9;

    final MooringLine line;
    final List<Piece> pieces = new ArrayList<>();
    final List<Lump> lumps = new ArrayList<>();
    final List<Position> nodes = new ArrayList<>();

    /** The node at each joint. */
    final List<Integer> joints = new ArrayList<>();

    /** The element in which the line at its mean position meets the seabed, or the last. */
    final int touchdown;

    /** How far a node sinks into the seabed under its weight. */
    final double sinkM;

    /** The elements near the touchdown are no longer than the hanging length over {@code fineness}. */
    LineMesh(MooringLine line, Track track, int fineness) {
        this.line = line;
        sinkM = Math.min(0.01, line.lengthM() / 30_000);
        StaticLine statics = new StaticLine(line);
        LineShape mean = statics.at(track.mean());
        double longest = statics.slackOrAt(extreme(track, 1)).hangingM();
        double shortest = statics.slackOrAt(extreme(track, -1)).hangingM();
        double from = Math.min(shortest, mean.hangingM()) - SWING * mean.hangingM();
        double until = Math.max(longest, mean.hangingM()) + SWING * mean.hangingM();
        double fineM = elementM(mean, fineness);
        double start = 0;
        for (LineSegment segment : line.segments()) {
            if (start > 0) {
                joints.add(pieces.size());
            }
            int all = (int) Math.ceil(segment.lengthM() / fineM);
            double each = segment.lengthM() / all;
            int aloft = (int) Math.max(0, Math.min(all, Math.floor((from - start) / each)));
            int lying = all - (int) Math.max(aloft, Math.min(all, Math.ceil((until - start) / each)));
            cut(segment, start, aloft * each, (int) Math.ceil(aloft / ALOFT), mean);
            cut(segment, start + aloft * each, (all - aloft - lying) * each, all - aloft - lying, mean);
            cut(segment, start + (all - lying) * each, lying * each, (int) Math.ceil(lying / ON_THE_GROUND), mean);
            start += segment.lengthM();
        }
        int hanging = 0;
        for (double along = pieces.get(0).lengthM(); along < mean.hangingM() && hanging < pieces.size() - 1; ) {
            along += pieces.get(++hanging).lengthM();
        }
        touchdown = hanging;
        lump();
        hang(track.at(0));
    }

    /** The length of an element near the touchdown. It goes in steps, so that like lines share a time step and run together. */
    private double elementM(LineShape mean, int fineness) {
        double weightNPerM = 0;
        double start = 0;
        for (LineSegment segment : line.segments()) {
            if (start < (1 + SWING) * mean.hangingM() && start + segment.lengthM() > (1 - SWING) * mean.hangingM()) {
                weightNPerM = Math.max(weightNPerM, segment.wetWeightNPerM());
            }
            start += segment.lengthM();
        }
        double hangingM = Math.max(mean.hangingM(), line.lengthM() / 10);
        double wanted = Math.max(hangingM / 2, Math.min(hangingM, TURN * mean.horizontalN() / weightNPerM));
        double steps = Math.rint(3 * Math.log(wanted / line.lengthM()) / Math.log(2));
        return line.lengthM() * Math.pow(2, steps / 3) / fineness;
    }

    /** Where the track is furthest from the anchor, or with a {@code sign} of -1 nearest. */
    private Position extreme(Track track, int sign) {
        Position anchor = line.anchor();
        int found = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int frame = 0; frame < track.frames(); frame++) {
            double x = track.x()[frame] - anchor.x();
            double y = track.y()[frame] - anchor.y();
            double reach = sign * (Math.sqrt(x * x + y * y) + track.z()[frame]);
            if (reach > most) {
                most = reach;
                found = frame;
            }
        }
        return track.at(found);
    }

    private void cut(LineSegment segment, double start, double metres, int elements, LineShape mean) {
        for (int i = 0; i < elements; i++) {
            double length = metres / elements;
            double tension = mean.at(start + (i + 0.5) * length).tensionN();
            // On its dynamic stiffness, it has the same stretched length at its mean tension.
            pieces.add(new Piece(
                    segment,
                    length,
                    length * (1 + tension / segment.stiffnessN()) / (1 + tension / segment.dynamicStiffnessN())));
        }
    }

    private void lump() {
        for (int node = 0; node <= pieces.size(); node++) {
            Lump lump = joints.contains(node)
                    ? Lump.sphere(pieces.get(node - 1).of().endLoadN())
                    : Lump.NONE;
            for (Piece piece : beside(node)) {
                lump = lump.plus(Lump.of(piece.of(), piece.lengthM() / 2));
            }
            lumps.add(lump);
        }
    }

    private List<Piece> beside(int node) {
        return pieces.subList(Math.max(0, node - 1), Math.min(pieces.size(), node + 1));
    }

    /** The elements' own balance. Started from the smooth curve, they would swing for minutes, which in a calm is most of the damage. */
    private void hang(Position fairlead) {
        List<LineSegment> links = new ArrayList<>();
        for (Piece piece : pieces) {
            LineSegment of = piece.of();
            links.add(new LineSegment(
                    piece.restM(),
                    of.massKgPerM(),
                    0,
                    of.dynamicStiffnessN(),
                    of.dynamicStiffnessN(),
                    lumps.get(links.size() + 1).weightN(),
                    of.hydro()));
        }
        LineShape shape = new StaticLine(new MooringLine(line.anchor(), fairlead, 0, links)).at(fairlead);
        nodes.add(fairlead);
        double along = 0;
        for (Piece piece : pieces) {
            along += piece.restM();
            LineShape.Spot spot = shape.at(along);
            double share = spot.runM() / shape.spanM();
            nodes.add(new Position(
                    fairlead.x() + share * (line.anchor().x() - fairlead.x()),
                    fairlead.y() + share * (line.anchor().y() - fairlead.y()),
                    fairlead.z() - spot.dropM()));
        }
    }

    /** By Gershgorin's bound on each node's springs and dampers.  */
    double longestStepSeconds() {
        double longest = 0.25 * Math.sqrt(sinkM / Hydro.GRAVITY);
        for (int node = 1; node < pieces.size(); node++) {
            double mass =
                    Math.min(lumps.get(node).massAcrossKg(), lumps.get(node).massAlongKg());
            double spring =
                    2 * beside(node).stream().mapToDouble(Piece::springNPerM).sum() / mass;
            double damper =
                    2 * beside(node).stream().mapToDouble(Piece::damperNsPerM).sum() / mass;
            longest = Math.min(
                    longest, SHARE_OF_STABLE_STEP * (Math.sqrt(damper * damper + 4 * spring) - damper) / spring);
        }
        return longest;
    }
}
