package org.ropetwin.core.corrosion;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.ropetwin.core.Times;

/** A chain's corrosion grade through time, in its worst zone. It never falls, holds from its date, and is interpolated before it. */
public final class CorrosionGrades {
    private static final double WORST = 7;

    /** Of the negative grade, so that the lowest is the worst. */
    private final List<Polyline> worst;

    private final double whenNew;
    private final List<Rise> rises = new ArrayList<>();

    /** From a place's last grade on, at its mean pace since installation. */
    private record Rise(long time, double grade, double perYear) {}

    /** With {@code installed} unknown, a place's first grade is taken to have held before it too, and its last to hold on. */
    public CorrosionGrades(Surveys surveys, long installed, ChainSettings.Grades scale) {
        whenNew = scale.installed();
        List<Polyline> lines = new ArrayList<>();
        for (NavigableMap<Long, Double> found : surveys.grades().values()) {
            Polyline.Builder line = new Polyline.Builder();
            if (installed != Times.DAWN) {
                line.add(installed, -whenNew);
            }
            double highest = whenNew;
            long reached = installed;
            for (Map.Entry<Long, Double> each : found.entrySet()) {
                // A lower grade than before is another judge's eye, and says nothing of when the next rise began.
                if (each.getValue() >= highest || reached == Times.DAWN) {
                    highest = Math.max(highest, each.getValue());
                    reached = each.getKey();
                    line.add(reached, -highest);
                }
            }
            lines.add(line.build());
            double years = Math.max(1, WearTrend.years(reached - installed));
            rises.add(new Rise(reached, highest, installed == Times.DAWN ? 0 : (highest - whenNew) / years));
        }
        worst = Polyline.lowest(lines.stream());
    }

    public double found(long time) {
        double grade = whenNew;
        for (Polyline line : worst) {
            grade = Math.max(grade, -line.at(time));
        }
        return grade;
    }

    /** For a time to come. */
    public double expected(long time) {
        double grade = found(time);
        for (Rise rise : rises) {
            if (time > rise.time()) {
                grade = Math.max(grade, rise.grade() + rise.perYear() * WearTrend.years(time - rise.time()));
            }
        }
        return Math.min(WORST, grade);
    }

    /** For a new chain that corrodes as this one has, so long after it is put in. */
    public double renewed(long age) {
        double perYear = rises.stream().mapToDouble(Rise::perYear).max().orElse(0);
        return Math.min(WORST, whenNew + perYear * WearTrend.years(age));
    }
}
