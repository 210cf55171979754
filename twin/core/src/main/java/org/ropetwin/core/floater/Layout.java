package org.ropetwin.core.floater;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.event.Event.LineGeometry.Stage;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.mechanics.mooring.FloaterBalance;
import org.ropetwin.mechanics.mooring.MooringLine;
import org.ropetwin.mechanics.mooring.NoSolutionException;
import org.ropetwin.mechanics.mooring.Pose;

/** The lines that hold a floater at some time, and how far it would move without each. */
final class Layout {
    /** A floater that moves this share of the depth has lost a line, whatever its model says of where it will end. */
    private static final double FURTHEST_SHIFT = 0.4;

    /** Lines whose anchors lie within this angle of one direction cannot be told apart by the position. */
    private static final double CLUSTER_RAD = Math.toRadians(30);

    /** The floater's move when a line is lost, with no weather. */
    record Shift(String line, double x, double y) {
        double size() {
            return Math.hypot(x, y);
        }
    }

    final SortedMap<String, Stage> lines;
    private @Nullable List<Shift> shifts;

    private Layout(SortedMap<String, Stage> lines) {
        this.lines = lines;
    }

    static Layout at(TwinState twin, long time) {
        FloaterLines told = twin.monitor(TensionFeed.class).lines;
        SortedMap<String, Stage> lines = told.at(time);
        return twin.remember("layout " + told.changes().floor(time), lines, () -> new Layout(lines));
    }

    FloaterBalance balance(Collection<String> without) {
        return new FloaterBalance(lines.entrySet().stream()
                .filter(line -> !without.contains(line.getKey()))
                .map(line -> line.getValue().line())
                .toList());
    }

    /** None with under three lines, which cannot be all of a mooring. */
    List<Shift> shifts() {
        if (shifts == null) {
            try {
                Pose intact =
                        lines.size() < 3 ? null : balance(List.of()).under(0, 0).pose();
                shifts = intact == null
                        ? List.of()
                        : lines.keySet().stream().map(id -> shift(id, intact)).toList();
            } catch (NoSolutionException e) {
                shifts = List.of();
            }
        }
        return shifts;
    }

    private Shift shift(String id, Pose intact) {
        MooringLine line = Objects.requireNonNull(lines.get(id)).line();
        double mostM = FURTHEST_SHIFT * -line.anchor().z();
        try {
            Pose lost = balance(List.of(id)).under(0, 0).pose();
            Shift shift = new Shift(id, lost.x() - intact.x(), lost.y() - intact.y());
            if (shift.size() < mostM) {
                return shift;
            }
        } catch (NoSolutionException driftsOff) {
            // It leaves the lost anchor, which is all that is needed.
        }
        double bearing = bearing(line);
        return new Shift(id, -mostM * Math.cos(bearing), -mostM * Math.sin(bearing));
    }

    private static double bearing(MooringLine line) {
        return Math.atan2(
                line.anchor().y() - line.fairlead().y(),
                line.anchor().x() - line.fairlead().x());
    }

    /** The lines that the floater leaves when it moves this way: the one most nearly behind it, and those beside that. */
    List<String> behind(double x, double y) {
        double back = Math.atan2(-y, -x);
        ToDoubleFunction<Stage> off = stage -> Math.abs(Math.IEEEremainder(bearing(stage.line()) - back, 2 * Math.PI));
        double nearest = lines.values().stream().mapToDouble(off).min().orElse(0);
        return lines.entrySet().stream()
                .filter(line -> off.applyAsDouble(line.getValue()) <= nearest + CLUSTER_RAD)
                .map(Map.Entry::getKey)
                .toList();
    }
}
