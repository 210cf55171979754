package org.ropetwin.core.ledger;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.statement.BreakEvent;
import org.ropetwin.core.statement.ReportedFinding;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.mechanics.rope.Rope;

/** Reads damage reports and inspections, and files each finding with the rope that was at its place at its time. */
final class Observations {
    private final Asset asset;
    private final List<List<Life>> lives;
    private final long recorded;

    Observations(Asset asset, List<List<Life>> lives, long recorded) {
        this.recorded = recorded;
        this.asset = asset;
        this.lives = lives;
    }

    /** A finding, held against the rope that was at its place. */
    record Placed(long time, Segment segment, Finding finding) {}

    Placed damage(Statement.Damage damage) {
        Placed placed = place(damage.finding(), damage.time());
        report(placed, placed.finding());
        return placed;
    }

    Placed place(BreakEvent event) {
        event.requirePlaceOn(asset);
        return place(event.finding(), event.time());
    }

    private Placed place(ReportedFinding reported, long time) {
        Segment segment = segmentOf(reported, time, false);
        return new Placed(time, segment, finding(reported, segment, time, reported.segment() != null));
    }

    void report(Placed at, Finding finding) {
        life(at.segment(), at.time())
                .observations()
                .add(new Observation(at.time(), recorded, Observation.Source.REPORT, false, null, List.of(finding)));
    }

    /** Gives a warning for each finding that lies where the inspection says that it did not look. */
    List<String> inspection(Statement.Inspection inspection) {
        List<String> warnings = new ArrayList<>();
        long time = inspection.time();
        Observation.Source source = switch (inspection.method()) {
            case CRACK_TEST -> Observation.Source.CRACK_TEST;
            case VISUAL, CLOSE_VISUAL -> Observation.Source.VISUAL;
            case MAGNETIC -> Observation.Source.MAGNETIC;
            case DIAMETER -> Observation.Source.DIAMETER;
        };
        InspectedStretch stretch = new InspectedStretch(asset, inspection);
        Segment named = stretch.named();
        Map<Integer, List<Finding>> bySegment = new TreeMap<>();
        // Finding nothing is news too: it dates the breaks that are found next.
        asset.segments().stream()
                .filter(segment -> (named != null || time >= segment.installed()) && stretch.touches(segment))
                .forEach(segment -> bySegment.put(segment.index(), new ArrayList<>()));
        if (asset.segments().stream().allMatch(segment -> time < segment.installed())) {
            life(asset.segments().get(0), time).requireInstalledBy(time);
        }
        stretch.requireFit(bySegment.keySet().stream()
                .map(index -> life(asset.segments().get(index), time))
                .toList());
        for (ReportedFinding each : inspection.findings()) {
            if (named != null && each.segment() != null && !each.segment().equals(named.name())) {
                throw each.written()
                        .error("segment", "is " + each.segment() + ", but the inspection is of " + named.name());
            }
            Segment segment = named != null ? named : segmentOf(each, time, source == Observation.Source.CRACK_TEST);
            Finding found = finding(each, segment, time, named != null || each.segment() != null);
            bySegment
                    .computeIfAbsent(segment.index(), index -> new ArrayList<>())
                    .add(found);
            if (found.positionM() != null && !stretch.holds(segment, found.positionM())) {
                warnings.add(
                        "The inspection of " + Times.date(time) + " has a finding at "
                                + each.written().text("position")
                                + ", outside the stretch that it saw. It counts all the same. Check the position, start and end.");
            }
        }
        bySegment.forEach((index, findings) -> {
            Life life = life(asset.segments().get(index), time);
            life.requireInstalledBy(time);
            life.observations()
                    .add(new Observation(
                            time, recorded, source, stretch.covers(life.segment()), stretch.on(life), findings));
        });
        return warnings;
    }

    private Life life(Segment segment, long time) {
        return Planner.lifeAt(lives.get(segment.index()), time);
    }

    private Segment segmentOf(ReportedFinding reported, long time, boolean byCrackTest) {
        if (reported.segment() != null) {
            return asset.segment(reported.segment());
        }
        List<Segment> candidates = asset.segments();
        if (reported.positionM() != null) {
            double positionM = position(reported, asset.lengthM());
            candidates = candidates.stream()
                    .filter(segment ->
                            positionM >= segment.startM() && positionM <= segment.startM() + segment.lengthM() + 1e-6)
                    .toList();
        }
        boolean ofChain = byCrackTest
                || reported.crack()
                || reported.gripM() != null
                || reported.baseline()
                || reported.corrosionGrade() != null;
        List<Segment> suited = candidates.stream()
                .filter(segment -> life(segment, time).hasWires() != ofChain)
                .toList();
        if (candidates.size() > 1 && suited.size() != 1) {
            throw reported.written()
                    .error(
                            "segment",
                            "is missing. Name one of "
                                    + String.join(
                                            ", ",
                                            candidates.stream()
                                                    .map(Segment::name)
                                                    .toList()));
        }
        return (candidates.size() > 1 ? suited : candidates).get(0);
    }

    /** {@code local}: its position is from the start of the segment, and not of the asset. */
    private Finding finding(ReportedFinding reported, Segment segment, long time, boolean local) {
        life(segment, time).requireInstalledBy(time);
        Rope rope = life(segment, time).rope();
        if (rope == null) {
            throw reported.written().error("broken", "damage to a conductor is not modelled");
        }
        Double positionM = reported.positionM() == null
                ? null
                : local
                        ? position(reported, segment.lengthM())
                        : Math.min(segment.lengthM(), position(reported, asset.lengthM()) - segment.startM());
        return Finding.on(rope, positionM, reported);
    }

    private static double position(ReportedFinding reported, double lengthM) {
        double positionM = Objects.requireNonNull(reported.positionM());
        if (positionM < 0 || positionM > lengthM) {
            throw reported.written()
                    .error(
                            "position",
                            reported.written().text("position") + " is not on the rope, which runs from 0 to "
                                    + Words.number(lengthM) + " m");
        }
        return positionM;
    }
}
