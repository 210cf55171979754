package org.ropetwin.core.inspection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.LifeSection;
import org.ropetwin.core.asset.ReliabilitySection;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.Severity;

/** The interval between inspections of a whole segment. Only the owner's own raises an alert. */
record Routine(long interval, boolean own, String source) {
    private static final Routine MOORING =
            new Routine(5 * Times.YEAR, false, "recalled, as the period of class surveys");
    private static final Routine STAY =
            new Routine(6 * Times.YEAR, false, "recalled, as that of DIN 1076's main inspection");
    private static final Routine HOIST =
            new Routine(Times.YEAR, false, "recalled, as the usual period of a thorough examination");
    private static final Routine OTHER = new Routine(5 * Times.YEAR, false, "our proposal");

    /** Stretches that meet within this leave no gap. */
    private static final double SLACK_M = 1e-3;

    static Routine of(Asset asset) {
        Long given = ReliabilitySection.of(asset).interval();
        return given != null
                ? new Routine(given, true, "given in the asset")
                : switch (asset.kind()) {
                    case MOORING_LINE -> MOORING;
                    case STAY_CABLE -> STAY;
                    case HOIST_ROPE -> HOIST;
                    default -> OTHER;
                };
    }

    /** So many intervals after a time. Whole years end on the same date. */
    long after(long time, double intervals) {
        return LifeSection.after(time, intervals * interval / Times.YEAR);
    }

    String length() {
        return interval % Times.YEAR == 0
                ? Words.count(interval / Times.YEAR, "year")
                : Words.duration(Times.seconds(interval));
    }

    /** Since when every part of it has been looked at, by one inspection or by several. Diameters and samples of links do not count. */
    static OptionalLong lastOfWhole(JudgedRope rope) {
        long until = rope.state().moment(rope.scope());
        List<Observation> all = rope.life().observations();
        int made = all.size();
        while (made > 0 && all.get(made - 1).time() > until) {
            made--;
        }
        List<Observation> past = all.subList(0, made);
        return rope.state().remember("last inspection " + rope.life().name(), made, () -> lastOfWhole(rope, past));
    }

    private static OptionalLong lastOfWhole(JudgedRope rope, List<Observation> past) {
        List<Observation.Extent> since = new ArrayList<>();
        for (int i = past.size() - 1; i >= 0; i--) {
            Observation.Extent extent = past.get(i).extent();
            if (extent != null && past.get(i).source() != Observation.Source.DIAMETER && !isSample(rope, extent)) {
                since.add(extent);
                since.sort(Comparator.comparingDouble(Observation.Extent::startM));
                double reachedM = 0;
                for (Observation.Extent each : since) {
                    reachedM = each.startM() <= reachedM + SLACK_M ? Math.max(reachedM, each.endM()) : reachedM;
                }
                if (reachedM + SLACK_M >= rope.life().segment().lengthM()) {
                    return OptionalLong.of(past.get(i).time());
                }
            }
        }
        return OptionalLong.empty();
    }

    static boolean isOfWhole(JudgedRope rope, Observation.Extent extent) {
        return extent.startM() <= SLACK_M
                && extent.endM() + SLACK_M >= rope.life().segment().lengthM()
                && !isSample(rope, extent);
    }

    private static boolean isSample(JudgedRope rope, Observation.Extent extent) {
        Segment segment = rope.life().segment();
        return extent.links() != null
                && extent.links() + 1
                        < ReliabilitySection.of(rope.evaluation().asset())
                                        .elements(
                                                segment,
                                                Objects.requireNonNull(
                                                        rope.life().rope()))
                                * (extent.endM() - extent.startM())
                                / segment.lengthM();
    }

    /** Its installation, or else the first that is known of it. */
    static long start(JudgedRope rope) {
        if (rope.life().installed() != Times.DAWN) {
            return rope.life().installed();
        }
        Tally load = rope.loadSoFar();
        long first = Math.min(
                rope.scope().moment(), rope.state().ledger().entries().get(0).recorded());
        return load == null || load.isEmpty()
                ? first
                : rope.state().live ? Math.min(first, load.first()) : load.first();
    }

    /** What the interval counts from. */
    static long since(JudgedRope rope) {
        return lastOfWhole(rope).orElseGet(() -> start(rope));
    }

    /** {@code of} names the segment, or is empty where the same holds for the whole line. */
    static String history(JudgedRope rope, String of) {
        OptionalLong last = lastOfWhole(rope);
        return last.isPresent()
                ? "The whole length" + of + " was last inspected on " + Times.date(last.getAsLong())
                : "No inspection of the whole length" + of + " is recorded"
                        + (rope.life().installed() == Times.DAWN
                                ? ", nor when it was installed"
                                : " since it was installed on "
                                        + Times.date(rope.life().installed()));
    }

    void judge(Assessments out, JudgedRope rope) {
        long due = Times.floor(after(since(rope), 1), Times.DAY);
        if (!hasPassed(due, rope.scope())) {
            return;
        }
        Supplier<Detail> detail = () -> Detail.of("An inspection" + rope.of() + " was due on " + Times.date(due) + ". "
                        + history(rope, "") + ", and the interval is " + length())
                .with("due", Times.date(due));
        // A closed alert is raised again after each further interval.
        long missed = 1 + (rope.scope().moment() - due) / interval;
        out.add(
                rope,
                InspectionRule.INSPECTION_OVERDUE,
                rope.name(),
                Severity.WARNING,
                detail,
                () -> rope.state()
                        .remember(
                                rope.id(InspectionRule.INSPECTION_OVERDUE, "course"),
                                List.of(due, missed),
                                () -> Course.of(Excursion.at(
                                        new Period(due, Times.END),
                                        new Excursion.Moment(due + Times.DAY, due + Times.DAY),
                                        Excursion.Phase.ACTIVE,
                                        new Level(Severity.WARNING, (double) missed),
                                        detail))));
    }

    /** The day itself still counts as in time. */
    static boolean hasPassed(long due, Scope scope) {
        return due < Times.floor(scope.moment(), Times.DAY);
    }
}
