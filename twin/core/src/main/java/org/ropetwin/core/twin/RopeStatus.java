package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures.Cause;
import org.ropetwin.core.mechanism.Figures.Unknown;
import org.ropetwin.core.mechanism.Figures.Usage;
import org.ropetwin.core.mechanism.Presenter.Conclusion;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView.Governing;

/**
 * A rope's status, and what governs it. It is OK only if every rule that applies was judged, on data that is present, recent and
 * sufficient. A verdict stays on show while its cause holds, whether or not its alert has been closed.
 */
record RopeStatus(Evaluation evaluation, Judgement judgement) {
    /** What every mechanism's rules find, and the twin's own. */
    static List<Condition> conditions(Evaluation evaluation, boolean formerRopes) {
        Assessments out = new Assessments(evaluation, formerRopes);
        evaluation
                .figures()
                .forEach(figures -> evaluation.state().outage.attempt(figures.getClass(), () -> figures.assess(out)));
        new TwinHealth(evaluation).assess(out);
        return out.conditions();
    }

    Conclusion conclusion() {
        Governing governing = nearestLimit();
        if (evaluation.isRetired()) {
            return conclusion(
                    Status.RETIRED,
                    new Governing(
                            "retired",
                            null,
                            null,
                            null,
                            "Retired on " + Times.date(evaluation.state().plan().retired())),
                    List.of());
        }
        List<Unknown> unknowns = unknowns();
        List<String> whys = unknowns.stream().map(Unknown::why).distinct().toList();
        Predicate<String> counts = rule -> unknowns.isEmpty() || !isAboutMonitoring(rule);
        Severity worst = Severity.INFO;
        for (Condition condition : judgement.conditions()) {
            Condition.Holding holding = condition.holding();
            if (holding != null
                    && holding.severity().above(worst)
                    && counts.test(condition.key().rule())) {
                worst = holding.severity();
                governing = governing(
                        condition.key().rule(),
                        condition.key().subject(),
                        holding.detail().get());
            }
        }
        for (Alert alert : judgement.bearing()) {
            if (alert.severity().above(worst) && counts.test(alert.rule())) {
                worst = alert.severity();
                governing =
                        governing(alert.rule(), alert.subject(), new Condition.Detail(told(alert), alert.evidence()));
            }
        }
        if (worst == Severity.INFO && unknowns.isEmpty()) {
            return withinLimits(governing);
        }
        // A warning that rests on a rope which cannot exist says less than the doubt does.
        boolean unknown = !unknowns.isEmpty()
                && (worst == Severity.INFO
                        || (worst == Severity.WARNING && unknowns.get(0).cause() == Cause.DEFINITION));
        return unknown
                ? conclusion(Status.UNKNOWN, new Governing("data", null, null, null, whys.get(0)), whys)
                : conclusion(Status.of(worst), governing, whys);
    }

    private Conclusion withinLimits(Governing nearest) {
        List<Governing> reservations = evaluation.figures().stream()
                .flatMap(figures -> figures.reservations().stream())
                .toList();
        return reservations.isEmpty()
                ? conclusion(Status.OK, nearest, List.of())
                : conclusion(
                        Status.UNKNOWN,
                        reservations.get(0),
                        reservations.stream().map(Governing::message).toList());
    }

    /** An alert outlives its cause until a person ends it, and must not read as the present. */
    private static String told(Alert alert) {
        return alert.active()
                ? alert.message()
                : Governing.CAUSE_HAS_GONE + " It occurred on " + Times.date(Times.parse("occurred", alert.occurred()))
                        + ": " + alert.message();
    }

    private Conclusion conclusion(Status status, Governing governing, List<String> unknowns) {
        return new Conclusion(
                status, governing, unknowns, judgement.alerts(), judgement.recounting(), !judgement.settled());
    }

    private boolean isAboutMonitoring(String word) {
        return Stream.concat(
                        Stream.of(TwinRule.values()),
                        evaluation.state().mechanisms.list().stream().flatMap(mechanism -> mechanism.rules().stream()))
                .anyMatch(rule -> rule.isAboutMonitoring() && rule.word().equals(word));
    }

    private List<Unknown> unknowns() {
        List<Unknown> all = new ArrayList<>(new TwinHealth(evaluation).unknowns());
        if (judgement.recounting()) {
            all.add(new Unknown(Cause.BACKLOG, "A correction or a back-fill is being worked through"));
        }
        evaluation.figures().forEach(figures -> all.addAll(figures.unknowns()));
        if (!judgement.settled() && all.stream().allMatch(each -> each.cause().compareTo(Cause.WAITING) > 0)) {
            all.add(new Unknown(
                    Cause.WAITING,
                    evaluation.figures().stream()
                            .flatMap(figures -> figures.awaits().stream())
                            .findFirst()
                            .orElse("A rule has not been judged yet")));
        }
        all.sort(Comparator.comparing(Unknown::cause));
        return all;
    }

    private Governing governing(String rule, String subject, Condition.Detail detail) {
        boolean segment =
                evaluation.ropes().stream().anyMatch(rope -> rope.name().equals(subject));
        return new Governing(
                rule, segment ? subject : null, detail.number("positionM"), detail.number("usage"), detail.message());
    }

    private Governing nearestLimit() {
        if (evaluation.asset().isStructure()) {
            return new Governing("data", null, null, null, "Its sensors are sound");
        }
        Usage nearest = evaluation.figures().stream()
                .flatMap(figures -> figures.usages().stream())
                .max(Comparator.comparingDouble(Usage::usage))
                .orElseThrow();
        return new Governing(
                nearest.rule().word(),
                nearest.segment(),
                nearest.positionM(),
                nearest.usage(),
                nearest.message().get());
    }
}
