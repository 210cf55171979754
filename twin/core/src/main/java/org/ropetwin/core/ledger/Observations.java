package org.ropetwin.core.ledger;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.statement.BreakEvent;
import org.ropetwin.core.statement.ReportedFinding;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.mechanics.BadInputException;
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
        Segment segment = segmentOf(reported, time);
        return new Placed(time, segment, finding(reported, segment, time));
    }

    void report(Placed at, Finding finding) {
        life(at.segment(), at.time())
                .observations()
                .add(new Observation(at.time(), recorded, Observation.Source.REPORT, false, null, List.of(finding)));
    }

    void inspection(Statement.Inspection inspection) {
        long time = inspection.time();
        Observation.Source source = switch (inspection.method()) {
            case CRACK_TEST -> Observation.Source.CRACK_TEST;
            case VISUAL, CLOSE_VISUAL -> Observation.Source.VISUAL;
            case MAGNETIC -> Observation.Source.MAGNETIC;
            case DIAMETER -> Observation.Source.DIAMETER;
        };
        Segment named = inspection.segment() == null ? null : asset.segment(inspection.segment());
        double originM = named == null ? 0 : named.startM();
        double lengthM = named == null ? asset.lengthM() : named.lengthM();
        double startM = originM + inspection.startM();
        double endM = originM + Objects.requireNonNullElse(inspection.endM(), lengthM);
        if (endM <= startM) {
            throw new BadInputException("end: must be beyond start");
        }
        Map<Integer, List<Finding>> bySegment = new TreeMap<>();
        // Finding nothing is news too: it dates the breaks that are found next.
        asset.segments().stream()
                .filter(segment -> named == null ? time >= segment.installed() : segment.equals(named))
                .filter(segment -> segment.rope() != null
                        && startM < segment.startM() + segment.lengthM()
                        && endM > segment.startM())
                .forEach(segment -> bySegment.put(segment.index(), new ArrayList<>()));
        if (asset.segments().stream().allMatch(segment -> time < segment.installed())) {
            life(asset.segments().get(0), time).requireInstalledBy(time);
        }
        for (ReportedFinding each : inspection.findings()) {
            Segment segment = segmentOf(each, time);
            bySegment
                    .computeIfAbsent(segment.index(), index -> new ArrayList<>())
                    .add(finding(each, segment, time));
        }
        bySegment.forEach((index, findings) -> {
            Segment segment = asset.segments().get(index);
            boolean whole = startM <= segment.startM() && endM >= segment.startM() + segment.lengthM();
            Observation.Extent extent = new Observation.Extent(
                    inspection.method(),
                    Math.min(segment.lengthM(), Math.max(0, startM - segment.startM())),
                    Math.max(0, Math.min(segment.lengthM(), endM - segment.startM())),
                    inspection.conditions(),
                    inspection.links());
            life(segment, time).requireInstalledBy(time);
            life(segment, time).observations().add(new Observation(time, recorded, source, whole, extent, findings));
        });
    }

    private Life life(Segment segment, long time) {
        return Planner.lifeAt(lives.get(segment.index()), time);
    }

    private Segment segmentOf(ReportedFinding reported, long time) {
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
        List<Segment> wired = candidates.stream()
                .filter(segment -> life(segment, time).hasWires())
                .toList();
        if (candidates.size() > 1 && wired.size() != 1) {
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
        return (candidates.size() > 1 ? wired : candidates).get(0);
    }

    private Finding finding(ReportedFinding reported, Segment segment, long time) {
        life(segment, time).requireInstalledBy(time);
        Rope rope = life(segment, time).rope();
        if (rope == null) {
            throw reported.written().error("broken", "damage to a conductor is not modelled");
        }
        Double positionM = reported.positionM() == null
                ? null
                : reported.segment() != null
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
