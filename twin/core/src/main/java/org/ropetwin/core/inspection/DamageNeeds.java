package org.ropetwin.core.inspection;

import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.forecast.ForecastFigures;
import org.ropetwin.core.inspection.Need.Place;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.strength.DamageHistory;
import org.ropetwin.core.strength.RopeStrength;
import org.ropetwin.core.view.InspectionDue.Ground;
import org.ropetwin.core.view.TwinView;

/** The inspections that a rope's broken wires and wear call for, whether or not they have raised an alert. */
record DamageNeeds(JudgedRope rope, Routine routine) {
    Optional<Need> soonest() {
        return Stream.concat(byAmount().stream(), byPace().stream()).min(Comparator.comparingLong(Need::due));
    }

    private Optional<DamageHistory> history() {
        return Optional.ofNullable(DamageHistory.of(rope.state(), rope.life(), rope.scope()))
                .filter(history -> rope.life().hasWires() && history.last() >= 0);
    }

    private TwinView.@Nullable Verdict worst() {
        return RopeStrength.of(rope).verdicts().stream()
                .max(Comparator.comparingDouble(TwinView.Verdict::usage))
                .orElse(null);
    }

    /** The nearer to a limit, the sooner. */
    private Optional<Need> byAmount() {
        DamageHistory history = history().orElse(null);
        if (history == null) {
            return Optional.empty();
        }
        RopeStrength strength = RopeStrength.of(rope);
        TwinView.Verdict worst = worst();
        double usage = worst == null ? 0 : worst.usage();
        int broken = strength.view().broken();
        boolean weakened = Objects.requireNonNullElse(strength.view().ratio(), 0.0) < 1;
        if (broken == 0 && !weakened && usage < Need.NOTABLE) {
            return Optional.empty();
        }
        long found = broken > 0
                ? history.moment(DamageHistory.first(
                                0,
                                history.last(),
                                step -> Optional.of(history.at(step).broken() > 0)))
                        .time()
                : rope.life().observations().stream()
                        .filter(seen -> !seen.findings().isEmpty())
                        .mapToLong(Observation::time)
                        .min()
                        .orElse(Times.DAWN);
        return Optional.of(need(
                Math.min(
                        routine.after(Routine.since(rope), 1),
                        routine.after(Math.max(found, Routine.since(rope)), Need.WATCHFUL * Math.max(0, 1 - usage))),
                (broken > 0
                                ? Words.count(broken, "wire") + (broken == 1 ? " has" : " have") + " broken"
                                : weakened ? "Wear was found that weakens it" : "Wear was found")
                        + (worst == null || usage == 0 ? "" : ". " + worst.message())));
    }

    /** Where breaking wires end its life: half way from the last news of them to the early end. */
    Optional<Need> byPace() {
        TwinView.Forecast forecast =
                rope.evaluation().figures(ForecastFigures.class).of(rope);
        if (forecast == null
                || forecast.basis() != TwinView.Basis.BREAK_RATE
                || forecast.shortRecord()
                || forecast.earliest() == null) {
            return Optional.empty();
        }
        long end = Times.parse("earliest", forecast.earliest());
        return history()
                .map(history -> history.moment(history.last()).time())
                .map(news -> need(
                        news + (end - news) / 2,
                        "At the rate at which wires" + rope.of() + " are breaking, a discard limit may be met by "
                                + Times.date(end)));
    }

    private Need need(long due, String reason) {
        TwinView.Verdict worst = worst();
        Double positionM = worst != null && worst.positionM() != null
                ? worst.positionM()
                : RopeStrength.of(rope).view().positionM();
        return new Need(
                Ground.DAMAGE,
                new Place(rope.name(), null, positionM),
                Need.forFatigue(rope.life()),
                due,
                null,
                worst == null ? 0 : worst.usage(),
                reason);
    }
}
