package org.ropetwin.core.bridge;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Cause;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.event.StayStanding;
import org.ropetwin.core.event.StayStanding.ForceShift;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Steps;
import org.ropetwin.core.view.Value;
import org.ropetwin.core.view.Working;
import org.ropetwin.mechanics.baseline.BridgeFindings;

/** How a stay stands against its bridge's learned baseline. */
record StayFigures(Evaluation evaluation, StandingLog.Heard heard) implements Figures {
    /** Our proposal. */
    private static final double CRITICAL = 0.1;

    private static Severity severity(ForceShift shift) {
        return Math.abs(shift.size()) >= CRITICAL && shift.cause() != BridgeFindings.Cause.SENSOR
                ? Severity.CRITICAL
                : Severity.WARNING;
    }

    private static Condition.Detail describe(ForceShift shift) {
        return Condition.Detail.of(ShiftWords.message(shift))
                .with("cause", Fields.word(shift.cause()))
                .with("kind", shift.step() ? "step" : "drift")
                .with("changeShare", shift.size())
                .with("limitShare", shift.limit())
                .with("takenUpShare", shift.takenUp())
                .with("neighbourShares", new Value.ByName(shift.neighbours()));
    }

    private List<ForceShift> shifts() {
        StayStanding standing = heard.standing();
        return standing == null
                ? List.of()
                : standing.shifts().stream()
                        .filter(shift ->
                                shift.found() <= evaluation.scope().period().to())
                        .toList();
    }

    @Override
    public void assess(Assessments out) {
        if (heard.standing() == null) {
            return;
        }
        ForceShift worst = shifts().stream()
                .filter(shift -> !evaluation.isRetired()
                        && shift.period().to() >= evaluation.scope().period().to())
                .max(Comparator.comparingDouble(shift -> Math.abs(shift.size())))
                .orElse(null);
        out.add(
                BridgeRule.FORCE_SHIFT,
                "force",
                worst == null ? null : severity(worst),
                () -> describe(Objects.requireNonNull(worst)),
                () -> new Condition.Course(
                        evaluation
                                .state()
                                .remember(
                                        "force shifts",
                                        List.of(heard.recorded(), shifts(), evaluation.isRetired()),
                                        this::excursions),
                        true));
    }

    /** Each ends where the next begins, since two that overlap would be one alert. */
    private List<Excursion> excursions() {
        List<ForceShift> all = shifts();
        return IntStream.range(0, all.size())
                .mapToObj(i -> {
                    ForceShift shift = all.get(i);
                    long from = shift.period().from();
                    long to = Math.min(
                            shift.period().to(),
                            i + 1 < all.size() ? all.get(i + 1).period().from() : Times.END);
                    // After its alert is closed, another is raised once the change has doubled.
                    Level level = new Level(
                            severity(shift),
                            Math.floor(Math.log(Math.abs(shift.size()) / shift.limit()) / Math.log(2)));
                    Excursion.Moment found = new Excursion.Moment(shift.found() - 1, heard.recorded());
                    return new Excursion(
                            new Period(from, Math.max(from + 1, to)),
                            accepted -> found,
                            found,
                            evaluation.isRetired()
                                    ? Excursion.Phase.FORMER_ROPE
                                    : shift.period().to() == Times.END ? Excursion.Phase.ACTIVE : Excursion.Phase.OVER,
                            level,
                            Math.abs(shift.size()),
                            0,
                            () -> describe(shift));
                })
                .toList();
    }

    @Override
    public List<Unknown> unknowns() {
        StayStanding standing = heard.standing();
        return standing == null
                        || standing.whyNot() == null
                        || evaluation.isRetired()
                        || evaluation.scope().period().to()
                                <= standing.reference().to()
                ? List.of()
                : List.of(new Unknown(
                        Cause.ESTIMATE,
                        "Against its bridge's baseline, there is not enough to say: " + standing.whyNot()));
    }

    @Override
    public List<Panel> panels() {
        StayStanding standing = heard.standing();
        return standing == null ? List.of() : List.of(new StayPanel(standing, shifts()).panel());
    }

    @Override
    public List<Working> workings() {
        StayStanding.Fit fit =
                heard.standing() == null ? null : heard.standing().fit();
        Double dayN = fit == null || fit.dailyN().isEmpty()
                ? null
                : fit.dailyN().get(fit.dailyN().size() - 1);
        if (fit == null || dayN == null) {
            return List.of();
        }
        Steps steps = new Steps();
        steps.derived(
                "Deviation",
                "(%s − %s) / %s"
                        .formatted(
                                steps.given("Mean force on " + Times.date(fit.day()), dayN, "N"),
                                steps.given(
                                        "What the baseline expects from the temperature and the other stays",
                                        dayN - fit.deviation() * fit.meanN(),
                                        "N"),
                                steps.given("Reference force", fit.meanN(), "N")),
                fit.deviation());
        return List.of(steps.done("baseline", null, "Against the bridge's baseline"));
    }
}
