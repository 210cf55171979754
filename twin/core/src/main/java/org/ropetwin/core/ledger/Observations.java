package org.ropetwin.core.ledger;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.units.Dimension;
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

    void damage(Fields fields, long time) {
        Segment segment = segmentOf(fields, time);
        life(segment, time)
                .observations()
                .add(new Observation(
                        time, recorded, Observation.Source.REPORT, false, List.of(finding(fields, segment, time))));
    }

    void inspection(Fields fields, long time) {
        Observation.Source source =
                Observation.Source.valueOf(fields.oneOf("method", List.of("visual", "magnetic", "diameter"))
                        .toUpperCase(Locale.ROOT));
        double startM = fields.optionalQuantity("start", Dimension.LENGTH).orElse(0);
        double endM = fields.optionalQuantity("end", Dimension.LENGTH).orElse(asset.lengthM());
        if (endM <= startM) {
            throw fields.error("end", "must be beyond start");
        }
        Map<Integer, List<Finding>> bySegment = new TreeMap<>();
        // Finding nothing is news too: it dates the breaks that are found next.
        asset.segments().stream()
                .filter(segment -> segment.rope() != null
                        && startM < segment.startM() + segment.lengthM()
                        && endM > segment.startM())
                .forEach(segment -> bySegment.put(segment.index(), new ArrayList<>()));
        for (Fields each : fields.sections("findings")) {
            Segment segment = segmentOf(each.allow(Finding.KEYS.toArray(String[]::new)), time);
            bySegment
                    .computeIfAbsent(segment.index(), index -> new ArrayList<>())
                    .add(finding(each, segment, time));
        }
        bySegment.forEach((index, findings) -> {
            Segment segment = asset.segments().get(index);
            boolean whole = startM <= segment.startM() && endM >= segment.startM() + segment.lengthM();
            life(segment, time).observations().add(new Observation(time, recorded, source, whole, findings));
        });
    }

    private Life life(Segment segment, long time) {
        return Planner.lifeAt(lives.get(segment.index()), time);
    }

    private Segment segmentOf(Fields fields, long time) {
        if (fields.has("segment")) {
            return asset.segment(fields.text("segment"));
        }
        List<Segment> candidates = asset.segments();
        if (fields.has("position")) {
            double positionM = position(fields, asset.lengthM());
            candidates = candidates.stream()
                    .filter(segment ->
                            positionM >= segment.startM() && positionM <= segment.startM() + segment.lengthM() + 1e-6)
                    .toList();
        }
        List<Segment> wired = candidates.stream()
                .filter(segment -> life(segment, time).hasWires())
                .toList();
        if (candidates.size() > 1 && wired.size() != 1) {
            throw fields.error(
                    "segment",
                    "is missing. Name one of "
                            + String.join(
                                    ", ", candidates.stream().map(Segment::name).toList()));
        }
        return (candidates.size() > 1 ? wired : candidates).get(0);
    }

    private Finding finding(Fields fields, Segment segment, long time) {
        Rope rope = life(segment, time).rope();
        if (rope == null) {
            throw fields.error("broken", "damage to a conductor is not modelled");
        }
        Double positionM = !fields.has("position")
                ? null
                : fields.has("segment")
                        ? position(fields, segment.lengthM())
                        : Math.min(segment.lengthM(), position(fields, asset.lengthM()) - segment.startM());
        return Finding.read(fields, positionM, rope);
    }

    private static double position(Fields fields, double lengthM) {
        double positionM = fields.quantity("position", Dimension.LENGTH);
        if (positionM < 0 || positionM > lengthM) {
            throw fields.error(
                    "position",
                    fields.text("position") + " is not on the rope, which runs from 0 to " + Words.number(lengthM)
                            + " m");
        }
        return positionM;
    }
}
