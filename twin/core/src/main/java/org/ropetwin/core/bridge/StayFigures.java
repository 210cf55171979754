package org.ropetwin.core.bridge;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
record StayFigures(Evaluation evaluation, StayStanding standing, long recorded) implements Figures {
    /** Our proposal. */
    private static final double CRITICAL = 0.1;

    /** The smaller deviation of the last two days that were judged, up to the end of the period; 0 if there are none. */
    private double lately() {
        StayStanding.Fit fit = standing.fit();
        if (fit == null) {
            return 0;
        }
        long later =
                Math.max(0, (fit.day() - Times.floor(evaluation.scope().period().to(), Times.DAY)) / Times.DAY + 1);
        List<Double> days = fit.deviations().stream()
                .limit(Math.max(0, fit.deviations().size() - later))
                .filter(Objects::nonNull)
                .toList();
        return days.stream()
                .skip(Math.max(0, days.size() - 2))
                .min(Comparator.comparingDouble(Math::abs))
                .orElse(0.0);
    }

    private Stream<ForceShift> holding() {
        return shifts().stream()
                .filter(shift -> !evaluation.isRetired()
                        && shift.period().to() >= evaluation.scope().period().to());
    }

    /** A loss that goes on is found as several steps, each of them small. The first that still holds stands for them all. */
    private double inAll(ForceShift shift) {
        double all = lately();
        boolean first = holding()
                .filter(each -> each.size() * all > 0)
                .findFirst()
                .filter(shift::equals)
                .isPresent();
        return first && Math.abs(all) > Math.abs(shift.size()) + shift.limit() ? all : shift.size();
    }

    private Severity severity(ForceShift shift) {
        return Math.abs(inAll(shift)) >= CRITICAL && shift.cause() != BridgeFindings.Cause.SENSOR
                ? Severity.CRITICAL
                : Severity.WARNING;
    }

    private Condition.Detail describe(ForceShift shift) {
        double all = inAll(shift);
        return Condition.Detail.of((all == shift.size()
                                ? ""
                                : "In all, its force is " + ShiftWords.percent(all) + (all < 0 ? " below" : " above")
                                        + " its baseline. ")
                        + ShiftWords.message(shift))
                .with("cause", Fields.word(shift.cause()))
                .with("kind", shift.step() ? "step" : "drift")
                .with("changeShare", shift.size())
                .with("limitShare", shift.limit())
                .with("takenUpShare", shift.takenUp())
                .with("neighbourShares", new Value.ByName(shift.neighbours()));
    }

    private List<ForceShift> shifts() {
        return standing.shifts().stream()
                .filter(shift -> shift.found() <= evaluation.scope().period().to())
                .toList();
    }

    @Override
    public void assess(Assessments out) {
        ForceShift worst = holding()
                .max(Comparator.comparingDouble(shift -> Math.abs(inAll(shift))))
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
                                        List.of(recorded, shifts(), evaluation.isRetired()),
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
                            Math.floor(Math.log(Math.abs(inAll(shift)) / shift.limit()) / Math.log(2)));
                    Excursion.Moment found = new Excursion.Moment(shift.found() - 1, recorded);
                    return new Excursion(
                            new Period(from, Math.max(from + 1, to)),
                            accepted -> found,
                            found,
                            evaluation.isRetired()
                                    ? Excursion.Phase.FORMER_ROPE
                                    : shift.period().to() == Times.END ? Excursion.Phase.ACTIVE : Excursion.Phase.OVER,
                            level,
                            Math.abs(inAll(shift)),
                            0,
                            () -> describe(shift));
                })
                .toList();
    }

    @Override
    public List<Unknown> unknowns() {
        return standing.whyNot() == null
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
        return List.of(new StayPanel(standing, shifts()).panel());
    }

    @Override
    public List<Working> workings() {
        StayStanding.Fit fit = standing.fit();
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
