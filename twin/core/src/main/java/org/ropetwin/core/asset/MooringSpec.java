package org.ropetwin.core.asset;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.mechanics.mooring.MooringLine;
import org.ropetwin.mechanics.mooring.Position;
import org.ropetwin.mechanics.mooring.StaticLine;
import org.ropetwin.mechanics.rope.Rope;

/** A line's geometry as its definition gives it. */
public final class MooringSpec {
    private final Position anchor;
    private final Position fairlead;
    private final double friction;
    private final List<Segment> downward;
    private final List<WaterSpec> water;
    private final @Nullable Double pretensionN;
    private final int adjusted;

    MooringSpec(
            Position anchor,
            Position fairlead,
            double friction,
            List<Segment> downward,
            List<WaterSpec> water,
            @Nullable Double pretensionN,
            int adjusted) {
        this.anchor = anchor;
        this.fairlead = fairlead;
        this.friction = friction;
        this.downward = downward;
        this.water = water;
        this.pretensionN = pretensionN;
        this.adjusted = adjusted;
    }

    public static Optional<MooringSpec> of(Asset asset) {
        return asset.section(MooringSection.KEY);
    }

    /** The asset's segments, from the fairlead down. */
    public List<Segment> downward() {
        return downward;
    }

    /** Which of those takes up a calibration. */
    public int adjusted() {
        return adjusted;
    }

    /** By more than errors of survey, creep and a winch usually explain. */
    public static boolean isFarFrom(MooringLine calibrated, double lengthM) {
        return Math.abs(calibrated.lengthM() / lengthM - 1) > 0.03;
    }

    void check(List<Fields> written, Warnings warnings) {
        for (int i = 0; i < downward.size(); i++) {
            water.get(i)
                    .check(written.get(downward.get(i).index()), firstRopes().get(i), warnings);
        }
    }

    private List<Rope> firstRopes() {
        return downward.stream()
                .map(segment -> Objects.requireNonNull(segment.rope()))
                .toList();
    }

    /** As it was first installed. */
    public MooringLine line() {
        return line(firstRopes());
    }

    /** With these ropes, from the fairlead down, and with the length that gives its pretension. */
    public MooringLine line(List<Rope> ropes) {
        MooringLine given = new MooringLine(
                anchor,
                fairlead,
                friction,
                IntStream.range(0, ropes.size())
                        .mapToObj(i -> water(i, ropes.get(i))
                                .segment(ropes.get(i), downward.get(i).lengthM()))
                        .toList());
        return pretensionN == null ? given : new StaticLine(given).calibrated(fairlead, pretensionN, adjusted);
    }

    private WaterSpec water(int segment, Rope rope) {
        Rope first = Objects.requireNonNull(downward.get(segment).rope());
        return rope.construction() == first.construction() && rope.diameterM() == first.diameterM()
                ? water.get(segment)
                : water.get(segment).forOtherRope();
    }

    public List<String> assumptions() {
        return assumptions(firstRopes());
    }

    /** Only those that bear on a line at rest. */
    public List<String> staticAssumptions() {
        List<Rope> ropes = firstRopes();
        return Stream.concat(
                        IntStream.range(0, ropes.size())
                                .boxed()
                                .flatMap(i ->
                                        water
                                                .get(i)
                                                .staticAssumptions(
                                                        ropes.get(i),
                                                        downward.get(i).name())
                                                .stream()),
                        frictionNote())
                .toList();
    }

    private Stream<String> frictionNote() {
        return friction > 0
                ? Stream.of(
                        "At rest, the seabed's friction is taken to hold in full. Waves shake it loose, and the anchor then carries about as much as the touchdown.")
                : Stream.empty();
    }

    public List<String> assumptions(List<Rope> ropes) {
        return Stream.concat(
                        IntStream.range(0, ropes.size())
                                .boxed()
                                .flatMap(i ->
                                        water(i, ropes.get(i))
                                                .assumptions(
                                                        ropes.get(i),
                                                        downward.get(i).name())
                                                .stream()),
                        frictionNote())
                .toList();
    }
}
