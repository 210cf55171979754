package org.ropetwin.core.inspection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.budget.BudgetMechanism;
import org.ropetwin.core.chain.ChainMechanism;
import org.ropetwin.core.chain.ChainRule;
import org.ropetwin.core.forecast.ForecastMechanism;
import org.ropetwin.core.inspection.Need.Place;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Mechanism;
import org.ropetwin.core.reliability.ReliabilityRule;
import org.ropetwin.core.sensor.SensorMechanism;
import org.ropetwin.core.socket.SocketMechanism;
import org.ropetwin.core.strength.RopeStrength;
import org.ropetwin.core.strength.StrengthMechanism;
import org.ropetwin.core.strength.StrengthRule;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.InspectionDue.Ground;
import org.ropetwin.core.view.InspectionDue.Technique;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.Value;

/** The inspections that alerts call for. The shares of the routine interval are our proposals. */
record AlertNeeds(Evaluation evaluation, Routine routine) {
    /** Three months of five years: for a first look after a warning, and a second after a critical alert. */
    private static final double SHORTLY = 0.05;

    /** A year of five: for a second look after a warning. */
    private static final double FOLLOW_UP = 0.2;

    /** {@code latest} is when it last happened, for one that passes. */
    private record Raised(
            String rule, String subject, Severity severity, long occurred, long latest, Condition.Detail detail) {}

    /** Of those that are open, and of the verdicts that still hold though their alerts were closed. */
    List<Need> of(List<Alert> open, Status status) {
        List<Raised> all = new ArrayList<>();
        open.stream()
                .filter(alert -> !evaluation.state().alerts.isOfFormerRope(alert) && !isUndone(alert))
                .forEach(alert -> all.add(
                        raised(alert, alert.severity(), new Condition.Detail(alert.message(), alert.evidence()))));
        if (status.compareTo(Status.WARNING) <= 0) {
            Assessments found = new Assessments(evaluation, false);
            evaluation.figures().forEach(figures -> figures.assess(found));
            for (Condition condition : found.conditions()) {
                Condition.Holding holding = condition.holding();
                if (holding != null && all.stream().noneMatch(each -> isOf(condition, each.rule(), each.subject()))) {
                    evaluation.state().alerts.records().all().stream()
                            .filter(alert -> isOf(condition, alert.rule(), alert.subject()))
                            .max(Comparator.comparing(alert -> Times.parse("occurred", alert.occurred())))
                            .ifPresent(alert -> all.add(raised(
                                    alert, holding.severity(), holding.detail().get())));
                }
            }
        }
        return all.stream()
                .filter(each -> each.severity() != Severity.INFO)
                .flatMap(each -> need(each).stream())
                .toList();
    }

    /** A finding that was retracted leaves its alert open for a person, but nothing to look at. */
    private boolean isUndone(Alert alert) {
        return !alert.active()
                && evaluation.state().mechanisms.list().stream()
                        .flatMap(mechanism -> mechanism.rules().stream())
                        .anyMatch(
                                rule -> rule.word().equals(alert.rule()) && rule.manner() == Condition.Manner.LASTING);
    }

    private static boolean isOf(Condition condition, String rule, String subject) {
        return condition.key().rule().equals(rule) && condition.key().subject().equals(subject);
    }

    private static Raised raised(Alert alert, Severity severity, Condition.Detail detail) {
        return new Raised(
                alert.rule(),
                alert.subject(),
                severity,
                Times.parse("occurred", alert.occurred()),
                Times.parse("lastOccurred", Objects.requireNonNullElse(alert.lastOccurred(), alert.occurred())),
                detail);
    }

    /** When the whole length is to be looked at, for something as grave as a warning. */
    long afterWarning(long occurred) {
        return due(true, occurred, lastLook(null, null, Technique.VISUAL, occurred));
    }

    private long due(boolean warning, long occurred, OptionalLong seen) {
        return seen.isPresent()
                ? routine.after(seen.getAsLong(), warning ? FOLLOW_UP : SHORTLY)
                : routine.after(occurred, warning ? SHORTLY : 0);
    }

    private Optional<Need> need(Raised alert) {
        for (Mechanism mechanism : evaluation.state().mechanisms.list()) {
            for (Rule rule : mechanism.rules()) {
                if (rule.word().equals(alert.rule())) {
                    return isElsewhere(rule) ? Optional.empty() : Optional.of(need(alert, mechanism, rule));
                }
            }
        }
        return Optional.empty();
    }

    /** These have entries of their own, with better dates. */
    private static boolean isElsewhere(Rule rule) {
        return rule.isAboutMonitoring()
                || rule == ReliabilityRule.FAILURE_PROBABILITY
                || rule == InspectionRule.INSPECTION_OVERDUE;
    }

    private Need need(Raised alert, Mechanism mechanism, Rule rule) {
        Double namedM = alert.detail().number("positionM");
        JudgedRope rope = ropeOf(alert.subject(), namedM);
        Ground ground = ground(mechanism, rule, rope != null && !rope.life().hasWires());
        Double positionM = namedM == null && ground == Ground.DAMAGE && rope != null
                ? RopeStrength.of(rope).view().positionM()
                : namedM;
        Technique method = switch (ground) {
            case DIAMETER -> Technique.DIAMETER;
            case SOCKET -> Technique.CLOSE_VISUAL;
            case CRACK, BUDGET -> rope == null ? Technique.CLOSE_VISUAL : Need.forFatigue(rope.life());
            case DAMAGE ->
                rope == null || !rope.life().hasWires() ? Technique.CLOSE_VISUAL : Need.forFatigue(rope.life());
            default -> Technique.VISUAL;
        };
        OptionalLong seen = lastLook(
                rope, positionM, method, rule.manner() == Condition.Manner.LASTING ? alert.occurred() : alert.latest());
        boolean beyondRepair = alert.severity() == Severity.DISCARD || ground == Ground.CRACK;
        long due = beyondRepair ? alert.occurred() : due(alert.severity() == Severity.WARNING, alert.occurred(), seen);
        return new Need(
                ground,
                new Place(
                        rope == null ? null : rope.name(),
                        ground == Ground.SOCKET
                                ? alert.subject()
                                : alert.detail().evidence().get("zone") instanceof Value.Text zone
                                        ? zone.value()
                                        : null,
                        positionM),
                method,
                due,
                alert.severity(),
                Objects.requireNonNullElse(alert.detail().number("usage"), 1.0),
                alert.detail().message()
                        + (alert.severity() == Severity.DISCARD
                                ? ". This calls for discard, which no inspection undoes"
                                : seen.isPresent() && !beyondRepair
                                        ? ". It was last looked at on " + Times.date(seen.getAsLong())
                                        : ""));
    }

    private static Ground ground(Mechanism mechanism, Rule rule, boolean ofChain) {
        if (rule == ReliabilityRule.CRACK) {
            return Ground.CRACK;
        } else if (rule == ChainRule.MEAN_LOAD_FATIGUE) {
            return Ground.BUDGET;
        } else if (rule == StrengthRule.CHAIN_DIAMETER
                || rule == StrengthRule.IMPLAUSIBLE_DIAMETER
                || (rule == StrengthRule.RESIDUAL_STRENGTH && ofChain)) {
            return Ground.DIAMETER;
        } else if (mechanism instanceof StrengthMechanism || mechanism instanceof ForecastMechanism) {
            return Ground.DAMAGE;
        } else if (mechanism instanceof ChainMechanism) {
            return Ground.DIAMETER;
        } else if (mechanism instanceof SocketMechanism) {
            return Ground.SOCKET;
        } else if (mechanism instanceof SensorMechanism) {
            return Ground.SENSOR;
        }
        return mechanism instanceof BudgetMechanism ? Ground.BUDGET : Ground.ALERT;
    }

    private @Nullable JudgedRope ropeOf(String subject, @Nullable Double positionM) {
        List<JudgedRope> ropes = evaluation.ropes();
        return ropes.stream()
                .filter(rope -> ropes.size() == 1 || rope.name().equals(subject))
                .findFirst()
                .or(() -> ropes.stream()
                        .filter(rope -> positionM != null
                                ? positionM
                                        <= rope.life().segment().startM()
                                                + rope.life().segment().lengthM()
                                : subject.startsWith(rope.name() + " "))
                        .findFirst())
                .orElse(null);
    }

    /**
     * The last inspection after a time that could have seen the cause: by the method that it calls for, and at its place. The one that
     * raised the alert is no second look.
     */
    private OptionalLong lastLook(@Nullable JudgedRope rope, @Nullable Double positionM, Technique method, long since) {
        if (method == Technique.VISUAL) {
            long whole = (rope == null ? evaluation.ropes() : List.of(rope))
                    .stream()
                            .mapToLong(each -> Routine.lastOfWhole(each).orElse(Times.DAWN))
                            .min()
                            .orElseThrow();
            return whole > since ? OptionalLong.of(whole) : OptionalLong.empty();
        }
        long now = evaluation.state().moment(evaluation.scope());
        return (rope == null ? evaluation.ropes() : List.of(rope))
                .stream()
                        .flatMap(each -> each.life().observations().stream()
                                .filter(seen -> positionM != null || isThorough(each, seen, method))
                                .filter(seen -> sees(
                                        seen,
                                        method,
                                        positionM == null
                                                ? null
                                                : positionM
                                                        - each.life().segment().startM())))
                        .mapToLong(Observation::time)
                        .filter(time -> time > since && time <= now)
                        .max();
    }

    /** Fatigue that has no place can be anywhere, so a crack test of a few links does not put off the next look. */
    private static boolean isThorough(JudgedRope rope, Observation seen, Technique method) {
        Observation.Extent extent = seen.extent();
        return (method != Technique.CRACK_TEST && method != Technique.MAGNETIC)
                || (extent != null && Routine.isOfWhole(rope, extent));
    }

    private static boolean sees(Observation seen, Technique method, @Nullable Double positionM) {
        Observation.Extent extent = seen.extent();
        if (extent == null || (positionM != null && (positionM < extent.startM() || positionM > extent.endM()))) {
            return false;
        }
        return switch (extent.method()) {
            case DIAMETER -> method == Technique.DIAMETER;
            case MAGNETIC -> method == Technique.MAGNETIC;
            case CRACK_TEST -> method == Technique.CRACK_TEST || method == Technique.CLOSE_VISUAL;
            case CLOSE_VISUAL -> method == Technique.CLOSE_VISUAL;
            case VISUAL -> false;
        };
    }
}
