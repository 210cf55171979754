package org.ropetwin.core.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.fatigue.CycleSum;
import org.ropetwin.core.fatigue.DailySums;
import org.ropetwin.core.fatigue.daily.DailyDamage;
import org.ropetwin.core.fatigue.daily.Day;
import org.ropetwin.core.ledger.DesignDamage;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.Severity;

/** Finds the calendar years that did far more damage than the design expects. It bears on the status until a later year is judged. */
record DesignOverrun(JudgedRope rope, DailyDamage days, DesignDamage design) {
    /** Of the fatigue limit. On a steep curve a year can be many times the design's, and still do nothing. */
    static final double LEAST_USAGE = 0.001;

    void judge(Assessments out) {
        Day open = days.open();
        long today = Times.floor(open == null ? days.closed().end() : open.to(), Times.DAY);
        List<Excursion> years = rope.state()
                .remember(
                        rope.id(DesignRule.ABOVE_DESIGN, ""),
                        List.of(days.closed(), today, rope.ended()),
                        () -> excursions(today));
        Excursion last = years.isEmpty() ? null : years.get(years.size() - 1);
        Signal load = rope.load();
        boolean stale = (load != null && load.isStale(CycleSum.class)) || DailySums.isBehind(rope.state());
        out.add(
                rope,
                DesignRule.ABOVE_DESIGN,
                rope.name(),
                last != null && last.phase() == Excursion.Phase.ACTIVE ? Severity.WARNING : null,
                () -> Objects.requireNonNull(last).detail().get(),
                () -> stale ? Course.UNDECIDED : new Course(years, true));
    }

    /** A year is over once there is a sample after it, so that the verdict needs no clock. */
    private List<Excursion> excursions(long today) {
        DesignSection.Threshold threshold = DesignSection.of(rope.state().asset());
        List<MeasuredYear> judged = MeasuredYear.of(days.closed().list()).stream()
                .filter(year -> MeasuredYear.calendar(year.year()).to() <= today)
                .filter(year -> year.covered() > 0 && year.coverage() >= threshold.coverage())
                .toList();
        List<Excursion> over = new ArrayList<>();
        for (MeasuredYear year : judged) {
            Double ratio = year.ratio(design);
            if (ratio != null
                    && ratio > threshold.ratio()
                    && year.factored() >= LEAST_USAGE * rope.limits().fatigueDiscard()) {
                over.add(excursion(year, ratio, threshold, year.equals(judged.get(judged.size() - 1))));
            }
        }
        return over;
    }

    private Excursion excursion(MeasuredYear year, double ratio, DesignSection.Threshold threshold, boolean latest) {
        Period calendar = MeasuredYear.calendar(year.year());
        Tally load = Objects.requireNonNull(rope.loadSoFar());
        Detail detail = Detail.of("In " + year.year() + " the measured damage" + rope.of() + " was "
                        + Words.number(Math.round(100 * ratio) / 100.0) + " times the design's; the limit is "
                        + Words.number(threshold.ratio()) + ". The design's life cannot be relied on")
                .with("year", year.year())
                .with("ratio", ratio)
                .with("limit", threshold.ratio())
                .with("damage", year.damage())
                .with("designDamage", year.expected(design))
                .with("coverage", year.coverage());
        return Excursion.at(
                calendar,
                new Excursion.Moment(calendar.to(), Math.max(calendar.to(), load.heard())),
                rope.phase(latest),
                new Level(Severity.WARNING, ratio),
                () -> detail);
    }
}
