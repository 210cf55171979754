package org.ropetwin.core.reliability;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.view.Severity;

/** The cracks that were found in one rope. They stand until it is replaced or the finding is retracted. */
final class Cracks {
    /** {@code positionM} is from the start of the asset. */
    record Crack(Excursion.Moment moment, @Nullable Double positionM) {
        String found() {
            return "found" + (positionM == null ? "" : " at " + Words.number(positionM) + " m") + " on "
                    + Times.date(moment.time());
        }
    }

    private Cracks() {}

    /** In time order. */
    static List<Crack> of(JudgedRope rope) {
        if (rope.life().observations().isEmpty()) {
            return List.of();
        }
        long end = rope.scope().period().to();
        return rope.state()
                .remember(
                        "cracks " + rope.life().name(),
                        end,
                        () -> rope.life().observations().stream()
                                .filter(seen -> seen.time() < end)
                                .flatMap(seen -> seen.findings().stream()
                                        .filter(Finding::crack)
                                        .map(finding -> new Crack(
                                                new Excursion.Moment(seen.time(), seen.recorded()),
                                                finding.positionM() == null
                                                        ? null
                                                        : rope.life().segment().startM() + finding.positionM())))
                                .toList());
    }

    static void judge(Assessments out, JudgedRope rope) {
        List<Crack> cracks = of(rope);
        if (!cracks.isEmpty()) {
            out.add(
                    rope,
                    ReliabilityRule.CRACK,
                    rope.name(),
                    Severity.CRITICAL,
                    () -> detail(rope, cracks),
                    () -> rope.state()
                            .remember(
                                    rope.id(ReliabilityRule.CRACK, "course"),
                                    List.of(cracks, rope.ended()),
                                    () -> Course.of(excursion(rope, cracks))));
        }
    }

    private static Excursion excursion(JudgedRope rope, List<Crack> cracks) {
        Excursion.Moment last = cracks.get(cracks.size() - 1).moment();
        return new Excursion(
                new Period(cracks.get(0).moment().time(), last.time() + 1),
                accepted -> cracks.get(accepted == null ? 0 : Math.min(cracks.size() - 1, (int) accepted.magnitude()))
                        .moment(),
                last,
                rope.phase(true),
                new Level(Severity.CRITICAL, cracks.size()),
                cracks.size(),
                0,
                () -> detail(rope, cracks));
    }

    private static Detail detail(JudgedRope rope, List<Crack> cracks) {
        Crack last = cracks.get(cracks.size() - 1);
        return Detail.of("A crack" + (rope.of().isEmpty() ? "" : " in " + rope.name()) + " was " + last.found()
                        + (cracks.size() > 1 ? " (" + cracks.size() + " findings in all)" : "")
                        + ". The fatigue figures do not hold for a cracked part: have it assessed or replaced")
                .with("positionM", last.positionM())
                .with("cracks", cracks.size());
    }
}
