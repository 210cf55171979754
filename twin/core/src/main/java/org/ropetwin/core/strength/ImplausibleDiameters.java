package org.ropetwin.core.strength;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Excursion.Moment;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.corrosion.ChainSettings;
import org.ropetwin.core.corrosion.DiameterSeries;
import org.ropetwin.core.corrosion.DiameterSeries.Doubt;
import org.ropetwin.core.corrosion.Gauging;
import org.ropetwin.core.corrosion.Surveys;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.view.Severity;

/** The rule on diameters that cannot be true. Each holds until it is retracted, or its place is measured again and makes sense. */
public final class ImplausibleDiameters {
    private static final Level LEVEL = new Level(Severity.WARNING, 0);

    private ImplausibleDiameters() {}

    private record Flagged(Gauging found, boolean holds, Detail detail) {}

    static void judge(Assessments out, JudgedRope rope) {
        if (rope.life().observations().isEmpty()) {
            return;
        }
        List<Flagged> all = flagged(rope);
        if (all.isEmpty()) {
            return;
        }
        Optional<Flagged> standing = all.stream().filter(Flagged::holds).findFirst();
        out.add(
                rope,
                StrengthRule.IMPLAUSIBLE_DIAMETER,
                rope.name(),
                standing.isPresent() ? LEVEL.severity() : null,
                () -> standing.orElseThrow().detail(),
                () -> rope.state()
                        .remember(
                                rope.id(StrengthRule.IMPLAUSIBLE_DIAMETER, rope.name()),
                                List.of(all, rope.ended()),
                                () -> course(rope, all)));
    }

    /** One sentence for each, oldest first. */
    public static List<String> cautions(JudgedRope rope) {
        return flagged(rope).stream().map(each -> each.detail().message() + ".").toList();
    }

    private static Course course(JudgedRope rope, List<Flagged> all) {
        Map<Long, Flagged> bySurvey = new TreeMap<>();
        all.forEach(each -> bySurvey.merge(each.found().time(), each, (one, other) -> one.holds() ? one : other));
        return new Course(
                bySurvey.values().stream()
                        .map(each -> Excursion.at(
                                new Period(each.found().time(), each.found().time() + 1),
                                new Moment(each.found().time(), each.found().recorded()),
                                rope.phase(each.holds()),
                                LEVEL,
                                each::detail))
                        .toList(),
                true);
    }

    private static List<Flagged> flagged(JudgedRope rope) {
        Surveys surveys = Surveys.of(rope.state(), rope.life(), rope.state().moment(rope.scope()));
        return rope.state()
                .remember(
                        "implausible diameters " + rope.life().name(),
                        surveys,
                        () -> surveys.doubted().stream()
                                .flatMap(series -> series.doubts().stream().map(doubt -> flag(rope, series, doubt)))
                                .sorted(Comparator.comparingLong(
                                        each -> each.found().time()))
                                .toList());
    }

    private static Flagged flag(JudgedRope rope, DiameterSeries series, Doubt doubt) {
        Gauging found = doubt.found();
        Gauging earlier = doubt.earlier();
        Segment segment = rope.life().segment();
        ChainSettings settings = ChainSettings.of(rope.state().asset());
        double nominalM = Objects.requireNonNull(rope.life().rope()).diameterM();
        String why = earlier == null
                ? "is over " + Words.percent(settings.oversize()) + " above the nominal " + Words.millimetres(nominalM)
                        + ", which no new chain is. It is not used. Was the chain cleaned, or is it a grip across two bars?"
                        + " Retract it, or measure again"
                : "has grown from the " + Words.millimetres(earlier.diameterM()) + " of " + Times.date(earlier.time())
                        + " by more than the measuring error of "
                        + Words.millimetres(settings.measuringError() * nominalM)
                        + ". The thinner one stands. Retract the one that is wrong, record a replacement, or measure again"
                        + (rope.life().hasWires() ? ": a rope also swells with rust inside" : "");
        return new Flagged(
                found,
                series.points().isEmpty() || series.last().time() <= found.time(),
                Detail.of("Measured" + rope.of().replace(" of ", " on ") + " on " + Times.date(found.time()) + ", "
                                + series.place().name(segment) + ": " + found.describe() + " " + why)
                        .with("zone", series.place().zone())
                        .with("positionM", found.positionM() == null ? null : segment.startM() + found.positionM())
                        .with("diameterM", found.diameterM())
                        .with("earlierDiameterM", earlier == null ? null : earlier.diameterM()));
    }
}
