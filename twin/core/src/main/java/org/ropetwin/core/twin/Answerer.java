package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.archive.ArchiveWait;
import org.ropetwin.core.archive.UnreadableFileException;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.signal.SignalAnswers;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.StructureView;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.BadInputException;

/** Answers one question from a twin that is then thrown away. */
final class Answerer {
    private final Twin twin;
    private final TwinState state;
    private final long now;

    private final ProgressReports progress;

    Answerer(Twin twin, long now, ProgressReports progress) {
        this.progress = progress;
        this.twin = twin;
        state = twin.state();
        this.now = now;
    }

    <A> A answer(Question<A> question) {
        Long asOf = question.when().asOf();
        requireFit(question);
        requireAllCounted(question);
        if (question instanceof Question.Uploads asked) {
            return question.answerType().cast(LedgerAnswer.of(state, asked));
        }
        if (question instanceof Question.Counts asked) {
            return question.answerType()
                    .cast(state.signals
                            .get(state.asset().channel(asked.channel()).name())
                            .counts(asked.samples()));
        }
        if (asOf != null) {
            state.rewind(asOf);
            if (question instanceof Question.Figures
                    || question instanceof Question.Structure
                    || question instanceof Question.Alerts
                    || question instanceof Question.WhatIf) {
                state.alerts.rewind(asOf);
            }
        }
        // Only the live twin is shown half recounted, and says so.
        boolean present = question.when().equals(Question.When.NOW);
        boolean asItStands = question instanceof Question.Alerts
                ? asOf == null
                : present && (question instanceof Question.Figures || question instanceof Question.Structure);
        if (!(question instanceof Question.Events) && !asItStands) {
            state.signals.finish(progress::counted);
        }
        Scope scope = new Scope(
                question.when().period(),
                asOf,
                asOf == null ? now : Math.min(asOf, now),
                state.live,
                !(asItStands || present) || !state.live,
                Scope.Supposition.NONE);
        return question.answerType().cast(answer(question, scope, present));
    }

    /** The present twin says that it waits, and is unknown. Any other answer would silently lack those samples. */
    private void requireAllCounted(Question<?> question) {
        ArchiveWait wait = state.archiveWait();
        if (lacksSamples(question, wait)) {
            throw new UnavailableException(wait.sentence() + ".", null);
        }
    }

    private static boolean lacksSamples(Question<?> question, ArchiveWait wait) {
        Period period = question.when().period();
        if (wait.events().isEmpty() || question instanceof Question.Events || question instanceof Question.Uploads) {
            return false;
        }
        if (question instanceof Question.Counts block) {
            return wait.holds(
                    block.channel(), WaitingEvents.period(new Event.Readings(block.channel(), block.samples())));
        }
        if (question instanceof Question.Series || question instanceof Question.SamplePage) {
            return wait.holds(period);
        }
        boolean saysSo = question.when().equals(Question.When.NOW)
                && (question instanceof Question.Figures
                        || question instanceof Question.Structure
                        || question instanceof Question.Alerts);
        // Sums run from the start of the rope's life.
        return !saysSo && wait.holds(new Period(Times.DAWN, period.to()));
    }

    private void requireFit(Question<?> question) {
        boolean ofBoth = question instanceof Question.Series
                || question instanceof Question.SamplePage
                || question instanceof Question.Events
                || question instanceof Question.Alerts
                || question instanceof Question.Counts
                || question instanceof Question.Uploads;
        if (state.asset().isStructure()
                        != (question instanceof Question.Structure || question instanceof Question.LostLines)
                && !ofBoth) {
            throw new BadInputException(state.asset().name()
                    + (state.asset().isStructure()
                            ? " is a structure. Ask that of one of its ropes"
                            : " is no structure"));
        }
    }

    private StructureView structure(Question.Structure asked, Scope scope) {
        List<String> warnings = new ArrayList<>();
        if (!asked.events().isEmpty()) {
            state.alerts.expectCorrection(Severity.INFO, now);
            asked.events()
                    .forEach(body -> warnings.addAll(twin.addToLedger(Event.Statement.of("preview", body), now)
                            .warnings()));
            state.signals.finish(progress::counted);
        }
        Scope whole = new Scope(
                Period.ALL,
                scope.asOf(),
                scope.now(),
                scope.live(),
                scope.solveNow() || !asked.events().isEmpty(),
                Scope.Supposition.NONE);
        Evaluation evaluation = Evaluation.at(state, whole);
        RopeStatus status = new RopeStatus(evaluation, twin.judge(evaluation, false, alert -> {}));
        return state.mechanisms
                .presenter()
                .structure(scope.equals(whole) ? evaluation : Evaluation.at(state, scope), status.conclusion())
                .withWarnings(warnings);
    }

    private Record answer(Question<?> question, Scope scope, boolean present) {
        SignalAnswers samples = new SignalAnswers(state.asset(), state.signals);
        if (question instanceof Question.Figures) {
            return present ? present(scope) : past(scope);
        } else if (question instanceof Question.Structure asked) {
            return structure(asked, scope);
        } else if (question instanceof Question.Series asked) {
            return samples.series(asked);
        } else if (question instanceof Question.SamplePage asked) {
            return samples.samples(asked);
        } else if (question instanceof Question.Alerts asked) {
            return new Answers.Alerts(alerts(scope, asked.closedToo()));
        } else if (question instanceof Question.WhatIf asked) {
            return whatIf(asked, scope);
        } else if (question instanceof Question.Events) {
            return LedgerAnswer.of(state);
        }
        return state.mechanisms.list().stream()
                .flatMap(mechanism -> mechanism.answer(question, state, scope).stream())
                .findFirst()
                .orElseThrow();
    }

    /** {@code whole} runs from the beginning to the end of the period that is {@code shown}, and gives the status. */
    private TwinView view(Evaluation shown, Evaluation whole, Judgement judgement) {
        return state.mechanisms.presenter().twin(shown, new RopeStatus(whole, judgement).conclusion());
    }

    /** The rules are run too, so that figures never show without the alert that the next tick will raise. */
    private TwinView present(Scope scope) {
        return present(Evaluation.at(state, scope));
    }

    private TwinView present(Evaluation evaluation) {
        return view(evaluation, evaluation, twin.judge(evaluation, false, alert -> {}));
    }

    private Judgement judgeAll(Scope scope) {
        return twin.judge(Evaluation.at(state, scope.during(Period.ALL)), false, alert -> {});
    }

    /** The status is that at the period's end. */
    private TwinView past(Scope scope) {
        Judgement now = judgeAll(scope);
        Evaluation whole = Evaluation.at(state, scope.soFar());
        long end = scope.period().to();
        if (end - 1 > state.moment(scope.during(Period.ALL))) {
            return view(Evaluation.at(state, scope), whole, now);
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
        return view(
                Evaluation.at(state, scope),
                whole,
                new Judgement(RopeStatus.conditions(whole, false), open, bearing, false, true));
    }

    private List<Alert> alerts(Scope scope, boolean closedToo) {
        try {
            judgeAll(scope);
        } catch (UnreadableFileException e) {
            // The running twin has judged what it can, and one of its alerts names the file.
            if (state.isRewound()) {
                throw e;
            }
        }
        return (closedToo ? state.alerts.records().all() : state.alerts.open())
                .stream()
                        .filter(alert -> alert.concerns(scope.period()))
                        .sorted(Comparator.comparing(Alert::severity).reversed())
                        .toList();
    }

    private Answers.Comparison whatIf(Question.WhatIf asked, Scope scope) {
        TwinView before =
                present(new Scope(Period.ALL, scope.asOf(), scope.now(), scope.live(), true, Scope.Supposition.NONE));
        WhatIf whatIf = new WhatIf(state, asked, scope, before);
        state.alerts.expectCorrection(Severity.INFO, now);
        List<String> warnings = whatIf.statements().stream()
                .flatMap(body -> twin.addToLedger(Event.Statement.of("what-if", body), now).warnings().stream())
                .toList();
        state.signals.finish(progress::counted);
        Evaluation supposed = Evaluation.at(
                state, new Scope(Period.ALL, scope.asOf(), scope.now(), scope.live(), true, whatIf.supposition()));
        TwinView after = present(supposed);
        return new Answers.Comparison(
                before,
                after,
                Stream.concat(warnings.stream(), whatIf.notes(after).stream()).toList(),
                warnings,
                asked.extension() == null ? null : new ExtensionCheck(supposed, after, asked.extension()).verdict());
    }
}
