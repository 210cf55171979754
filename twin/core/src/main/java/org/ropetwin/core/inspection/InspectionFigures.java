package org.ropetwin.core.inspection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ropetwin.core.Times;
import org.ropetwin.core.chain.ChainFigures;
import org.ropetwin.core.chain.DiameterDue;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.view.Reservation;
import org.ropetwin.core.view.TwinView;

/** Inspections that are overdue. Only the owner's own interval raises an alert; our dates only keep a rope from being OK. */
record InspectionFigures(Evaluation evaluation, Routine routine) implements Figures {
    @Override
    public void assess(Assessments out) {
        if (routine.own() && !evaluation.isRetired()) {
            evaluation.ropes().forEach(rope -> routine.judge(out, rope));
        }
    }

    @Override
    public List<TwinView.Governing> reservations() {
        List<TwinView.Governing> all = new ArrayList<>();
        for (JudgedRope rope : evaluation.ropes()) {
            routineOverdue(rope)
                    .or(() -> followUpOverdue(rope))
                    .ifPresent(why -> all.add(Reservation.INSPECTION_OVERDUE.because(rope.name(), why)));
        }
        for (DiameterDue next : evaluation.figures(ChainFigures.class).diametersDue()) {
            if (hasPassed(next.by())) {
                all.add(Reservation.INSPECTION_OVERDUE.because(
                        next.segment(),
                        "A measurement of the diameter of " + next.segment() + " was due on " + Times.date(next.by())
                                + ". " + next.reason()));
            }
        }
        new SocketNeeds(evaluation, routine)
                .all()
                .filter(need -> hasPassed(need.due()))
                .forEach(need -> all.add(Reservation.INSPECTION_OVERDUE.because(
                        need.place().segment(),
                        "An inspection of " + need.place().zone() + " was due on " + Times.date(need.due()) + ". "
                                + need.reason())));
        return all;
    }

    private boolean hasPassed(long due) {
        return Routine.hasPassed(due, evaluation.scope());
    }

    private Optional<String> routineOverdue(JudgedRope rope) {
        return Optional.of(routine.after(Routine.since(rope), 1))
                .filter(this::hasPassed)
                .map(due -> "An inspection" + rope.of() + " was due on " + Times.date(due) + ". "
                        + Routine.history(rope, "") + ", and the default interval is " + routine.length()
                        + ". Record the latest inspection, or give your own reliability.interval");
    }

    private Optional<String> followUpOverdue(JudgedRope rope) {
        return new DamageNeeds(rope, routine)
                .soonest()
                .filter(need -> hasPassed(need.due()))
                .map(need ->
                        "An inspection" + rope.of() + " was due on " + Times.date(need.due()) + ". " + need.reason());
    }
}
