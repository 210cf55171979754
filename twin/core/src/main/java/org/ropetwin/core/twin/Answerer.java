package org.ropetwin.core.twin;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.question.Question;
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

    <A> A answer(Question<A> question) {
        Long asOf = question.when().asOf();
        state.plan();
        if (asOf != null) {
            state.rewind(asOf);
            if (question instanceof Question.Figures
                    || question instanceof Question.Alerts
                    || question instanceof Question.WhatIf) {
                state.alerts.rewind(asOf);
            }
        }
        // Only the live twin is shown half recounted, and says so.
        boolean present = question.when().equals(Question.When.NOW);
        boolean asItStands =
                question instanceof Question.Alerts ? asOf == null : present && question instanceof Question.Figures;
        if (!(question instanceof Question.Events) && !asItStands) {
            state.tracks.finish();
        }
        Scope scope = new Scope(
                question.when().period(),
                asOf,
                asOf == null ? now : Math.min(asOf, now),
                twin.live(),
                !(asItStands || present) || !twin.live(),
                Scope.Supposition.NONE);
        return question.answerType().cast(answer(question, scope, present));
    }

    private Record answer(Question<?> question, Scope scope, boolean present) {
        Charts charts = new Charts(state, scope);
        if (question instanceof Question.Figures) {
            return present ? present(scope) : past(scope);
        } else if (question instanceof Question.Series asked) {
            return charts.series(asked);
        } else if (question instanceof Question.SamplePage asked) {
            return charts.samples(asked);
        } else if (question instanceof Question.Cycles asked) {
            return charts.cycles(asked);
        } else if (question instanceof Question.Trend asked) {
            return charts.trend(asked);
        } else if (question instanceof Question.Residue asked) {
            return charts.residue(asked);
        } else if (question instanceof Question.Section asked) {
            return charts.section(asked);
        } else if (question instanceof Question.Alerts asked) {
            return new Answers.Alerts(alerts(scope, asked.closedToo()));
        }
        return question instanceof Question.WhatIf asked ? whatIf(asked, scope) : events();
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

    private Answers.Comparison whatIf(Question.WhatIf asked, Scope scope) {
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
