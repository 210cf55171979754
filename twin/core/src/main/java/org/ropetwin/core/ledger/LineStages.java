package org.ropetwin.core.ledger;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.MooringSpec;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.event.Event.LineGeometry.Stage;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.mooring.MooringLine;
import org.ropetwin.mechanics.mooring.NoSolutionException;
import org.ropetwin.mechanics.mooring.StaticLine;
import org.ropetwin.mechanics.rope.Rope;

/** How a line has hung through time: anew after each replacement and each pretension. */
final class LineStages {
    private final Asset asset;
    private final List<List<Life>> lives;
    private final NavigableMap<Long, MooringLine> lines = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();

    LineStages(Asset asset, List<List<Life>> lives) {
        this.asset = asset;
        this.lives = lives;
        MooringSpec.of(asset)
                .ifPresent(spec -> lives.stream()
                        .flatMap(List::stream)
                        .map(life -> life.period().from())
                        .distinct()
                        .sorted()
                        .forEach(time -> {
                            try {
                                lines.put(time, spec.line(ropes(spec, time)));
                            } catch (NoSolutionException e) {
                                warnings.add("The rope of " + Times.date(time)
                                        + " cannot have the definition's pretension, so the line is modelled as it was before: "
                                        + e.getMessage() + ".");
                            }
                        }));
    }

    private List<Rope> ropes(MooringSpec spec, long time) {
        return spec.downward().stream()
                .map(segment -> Objects.requireNonNull(
                        Planner.lifeAt(lives.get(segment.index()), time).rope()))
                .toList();
    }

    /** Call in the order of their times, since each starts from the lengths that the one before left. */
    void calibrate(Statement.Pretension found) {
        MooringSpec spec = MooringSpec.of(asset)
                .orElseThrow(() -> new BadInputException("type: a pretension sets the length of a line's model, and "
                        + asset.id() + " has no mooring. Add that to the asset first"));
        List<String> names = spec.downward().stream().map(Segment::name).toList();
        int segment = found.segment() == null
                ? spec.adjusted()
                : names.indexOf(Fields.oneOf("segment", found.segment(), names));
        MooringLine before = lines.floorEntry(found.from()).getValue();
        try {
            MooringLine after =
                    new StaticLine(before).calibrated(found.pose().place(before.fairlead()), found.tensionN(), segment);
            lines.put(found.from(), after);
            double breakingN = ropes(spec, found.from()).stream()
                    .mapToDouble(Rope::breakingLoadN)
                    .min()
                    .orElseThrow();
            if (found.tensionN() > breakingN / 2 || MooringSpec.isFarFrom(after, before.lengthM())) {
                warnings.add("The pretension of " + Words.kilonewtons(found.tensionN()) + " from "
                        + Times.date(found.from()) + " is " + Words.percent(found.tensionN() / breakingN)
                        + " of the breaking load, and takes a length of " + Words.number(after.lengthM())
                        + " m in place of " + Words.number(before.lengthM()) + " m. Check it and its unit.");
            }
        } catch (NoSolutionException e) {
            throw new BadInputException("tension: " + e.getMessage(), e);
        }
    }

    List<String> warnings() {
        return warnings;
    }

    List<Stage> until(long retired) {
        List<Stage> stages = new ArrayList<>();
        lines.headMap(retired)
                .forEach((from, line) -> stages.add(new Stage(
                        from,
                        Math.min(retired, Objects.requireNonNullElse(lines.higherKey(from), Times.END)),
                        line,
                        ropes(MooringSpec.of(asset).orElseThrow(), from).stream()
                                .mapToDouble(Rope::breakingLoadN)
                                .min()
                                .orElseThrow())));
        return stages;
    }
}
