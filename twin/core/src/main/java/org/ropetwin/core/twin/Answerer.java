package org.ropetwin.core.twin;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.TwinView;

/** Answers one question from a twin that is then thrown away. */
final class Answerer {
    private final Twin twin;
    private final State state;
    private final long now;

    Answerer(Twin twin, long now) {
        this.twin = twin;
        state = twin.state();
        this.now = now;
    }

    Object answer(Question question) {
        Fields asked = new Fields("", question.parameters());
        asked.allow(Stream.concat(Stream.of("asOf"), Stream.of(keys(question.kind())))
                .toArray(String[]::new));
        Long asOf = asked.has("asOf") ? asked.time("asOf") : null;
        state.plan();
        if (asOf != null) {
            state.rewind(asOf);
            if (List.of(Question.Kind.TWIN, Question.Kind.ALERTS, Question.Kind.WHAT_IF)
                    .contains(question.kind())) {
                state.alerts.rewind(asOf);
            }
        }
        // Only the live twin is shown half recounted, and says so.
        boolean present = asked.keys().stream().noneMatch(List.of("from", "to", "asOf")::contains);
        boolean asItStands = question.kind() == Question.Kind.ALERTS
                ? asOf == null
                : present && question.kind() == Question.Kind.TWIN;
        if (question.kind() != Question.Kind.EVENTS && !asItStands) {
            state.tracks.finish();
        }
        Scope scope = new Scope(
                Period.read(asked),
                asOf,
                asOf == null ? now : Math.min(asOf, now),
                twin.live(),
                !(asItStands || present) || !twin.live(),
                Scope.Supposition.NONE);
        Charts charts = new Charts(state, asked, scope);
        return switch (question.kind()) {
            case TWIN -> present ? present(scope) : past(scope);
            case SERIES -> charts.series();
            case SAMPLES -> charts.samples();
            case CYCLES -> charts.cycles();
            case TREND -> charts.trend();
            case RESIDUE -> charts.residue();
            case SECTION -> charts.section();
            case EVENTS -> events();
            case ALERTS -> new Answers.Alerts(alerts(scope, asked.flag("closed", false)));
            case WHAT_IF -> whatIf(asked, scope);
        };
    }

    private static String[] keys(Question.Kind kind) {
        return switch (kind) {
            case TWIN -> new String[] {"from", "to"};
            case SERIES -> new String[] {"channel", "from", "to", "points"};
            case SAMPLES -> new String[] {"channel", "from", "to", "limit", "misdated"};
            case CYCLES, RESIDUE, SECTION -> new String[] {"segment", "from", "to"};
            case TREND -> new String[] {"segment", "from", "to", "points"};
            case EVENTS -> new String[] {};
            case ALERTS -> new String[] {"closed", "from", "to"};
            case WHAT_IF -> new String[] {"events", "years", "broken", "segment", "fatigue", "storm"};
        };
    }

    /** The rules are run too, so that figures never show without the alert that the next tick will raise. */
    private TwinView present(Scope scope) {
        Figures figures = Figures.of(state, scope);
        return Views.twin(figures, figures, twin.judge(figures, false, alert -> {}));
    }

    private Judgement judgeAll(Scope scope) {
        return twin.judge(Figures.of(state, scope.during(Period.ALL)), false, alert -> {});
    }

    /** The status is that at the period's end. */
    private TwinView past(Scope scope) {
        Judgement now = judgeAll(scope);
        Figures whole = Figures.of(state, scope.soFar());
        long end = scope.period().to();
        if (end - 1 > state.moment(scope.during(Period.ALL))) {
            return Views.twin(Figures.of(state, scope), whole, now);
        }
        // A verdict that lasts shows by itself, as it was then, and its alert may have got worse since.
        Set<String> lasting = now.conditions().stream()
                .filter(condition -> condition.manner() == Condition.Manner.LASTING)
                .map(condition -> condition.key().rule())
                .collect(Collectors.toSet());
        List<Alert> open = now.alerts().stream()
                .filter(alert -> Times.parse("occurred", alert.occurred()) < end)
                .toList();
        List<Alert> bearing = state.alerts.records().all().stream()
                .filter(alert -> !lasting.contains(alert.rule())
                        && Times.parse("occurred", alert.occurred()) < end
                        && !alert.wasWithdrawn()
                        && (alert.state() != Alert.State.CLOSED
                                || alert.whileOpen().holds(end - 1)))
                .toList();
        return Views.twin(
                Figures.of(state, scope),
                whole,
                new Judgement(Rules.of(whole, false).conditions(), open, bearing, false, true));
    }

    private List<Alert> alerts(Scope scope, boolean closedToo) {
        Judgement now = judgeAll(scope);
        return (closedToo ? state.alerts.records().all() : now.alerts())
                .stream()
                        .filter(alert -> alert.concerns(scope.period()))
                        .sorted(Comparator.comparing(Alert::severity).reversed())
                        .toList();
    }

    private Answers.Events events() {
        return new Answers.Events(state.ledger().stream()
                .map(entry -> new Answers.Events.Entry(
                        entry.id(),
                        entry.type(),
                        Times.text(entry.recorded()),
                        entry.by(),
                        entry.body(),
                        state.plan().retractedBy().get(entry.id())))
                .toList());
    }

    private Answers.Comparison whatIf(Fields asked, Scope scope) {
        TwinView before =
                present(new Scope(Period.ALL, scope.asOf(), scope.now(), scope.live(), true, Scope.Supposition.NONE));
        WhatIf whatIf = new WhatIf(state, asked, scope, before);
        state.alerts.expectCorrection(Severity.INFO, now);
        List<String> warnings = whatIf.statements().stream()
                .flatMap(body -> state.record(Event.Statement.of("what-if", body), now).warnings().stream())
                .toList();
        state.tracks.finish();
        TwinView after =
                present(new Scope(Period.ALL, scope.asOf(), scope.now(), scope.live(), true, whatIf.supposition()));
        return new Answers.Comparison(
                before,
                after,
                Stream.concat(warnings.stream(), whatIf.notes(after).stream()).toList(),
                warnings);
    }
}
