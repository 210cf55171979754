package org.ropetwin.core.twin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Timing;
import org.ropetwin.core.archive.Outage;
import org.ropetwin.core.archive.UnreadableFileException;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.event.Reply.Outcome;
import org.ropetwin.core.ledger.Ledger;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.PreparedLedger;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.statement.StatementReader;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Stored;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.Summary;
import org.ropetwin.mechanics.BadInputException;

/**
 * The state machine of one asset. It has no clock and does no I/O of its own: all that it knows is in its store after
 * each call, and the object itself is only a cache. Not for use by two threads at once.
 */
public final class Twin {
    /** Leaves counted again in one go: a few tens of milliseconds, so that a correction never holds up other ropes. */
    private static final int WORK_PER_TICK = 256;

    private static final int WORK_PER_EVENT = 8;
    private static final long SAMPLES_REVIEWED_PER_TICK = 1 << 20;
    /** Raise it when a rule changes, so that what the new one finds in old data is marked as late. */
    private static final int RULES_VERSION = 1;

    private static final long SUMMARY_EVERY = Times.SECOND;
    private static final long EVALUATE_EVERY = 10 * Times.SECOND;

    private final TwinState state;
    private final Consumer<PreparedLedger> onPlanned;
    private @Nullable RulesInForce rules;

    private boolean changed = true;
    private boolean urgent = true;
    private boolean summaryOwed;
    private long nextEvaluation;
    private long lastSummary;
    private @Nullable Status lastStatus;

    /** What the fleet was last told. Null until the first evaluation. */
    private @Nullable Defined told;

    private record Defined(JsonNode definition, boolean retired) {}

    private record RulesInForce(int version, long since) {}

    /** {@code onPlanned} is told of each new ledger. */
    Twin(TwinState state, Consumer<PreparedLedger> onPlanned) {
        this.state = state;
        this.onPlanned = onPlanned;
        rules = Stored.get(state.store(), Key.RULES_IN_FORCE.prefix, RulesInForce.class)
                .orElse(null);
    }

    public TwinState state() {
        return state;
    }

    public void apply(RecordedEvent recorded, Effects out) {
        apply(recorded, false, out);
    }

    /** {@code overtaken}: it has waited, and later statements have been applied. */
    void apply(RecordedEvent recorded, boolean overtaken, Effects out) {
        Event event = recorded.event();
        if (event instanceof Event.Readings readings) {
            take(readings, recorded.recorded(), overtaken, out);
        } else if (event instanceof Event.Statement statement) {
            out.replied(reply(statement, recorded.recorded(), out));
        } else {
            state.monitors().forEach(monitor -> monitor.take(event, recorded.recorded()));
            changed = true;
            urgent = true;
        }
    }

    private void take(Event.Readings readings, long recorded, boolean overtaken, Effects out) {
        Samples samples = readings.samples();
        Optional<String> refusal = refusal(readings);
        if (refusal.isPresent()) {
            out.refused(readings, refusal.get());
            return;
        }
        if (samples.size() == 0) {
            return;
        }
        Signal signal = state.signals.get(readings.channel());
        int upload = readings.upload() == null
                ? 0
                : state.plan().receipts().uploads().getOrDefault(readings.upload(), 0);
        if (upload != 0) {
            state.uploads.took(upload, samples.size());
            if (state.plan().receipts().withdrawn().uploads().contains(upload)) {
                // It was retracted while it ran. Its samples are kept, and no rule sees them.
                signal.add(samples, recorded, upload);
                return;
            }
        }
        Runnable judge = () -> evaluate(recorded, false, out);
        for (Monitor monitor : state.monitors()) {
            monitor.beforeReadings(signal, samples, recorded, upload, judge);
        }
        long before = signal.last();
        if (overtaken) {
            signal.addOvertaken(samples, recorded, upload);
        } else {
            signal.add(samples, recorded, upload);
        }
        recount(WORK_PER_EVENT);
        for (Monitor monitor : state.monitors()) {
            monitor.afterReadings(signal, samples, before, out);
        }
        changed = true;
    }

    private void recount(int leaves) {
        state.outage.attempt(Outage.Part.RECOUNT, () -> state.signals.work(leaves));
    }

    /** What it knows of the archive has changed, and the next tick must say so. */
    void judgeAgain() {
        state.archiveChanged();
        changed = true;
        urgent = true;
    }

    private Optional<String> refusal(Event.Readings readings) {
        if (!state.defined()) {
            return Optional.of(state.whyUndefined());
        }
        if (state.ledger().isDeleted()) {
            return Optional.of(state.id + " was deleted");
        }
        if (!state.asset().channels().containsKey(readings.channel())) {
            return Optional.of(state.id + " has no channel '" + readings.channel() + "'");
        }
        Channel channel = state.asset().channel(readings.channel());
        if (channel.isEstimated() || (state.live && channel.fromStructure())) {
            return Optional.of(state.asset().whyNotSentHere(readings.channel()));
        }
        if (readings.upload() != null && !state.plan().receipts().uploads().containsKey(readings.upload())) {
            return Optional.of(state.id + " has no upload '" + readings.upload() + "'");
        }
        long[] times = readings.samples().times();
        return times.length > 0 && times[0] >= state.plan().retired()
                ? Optional.of(
                        state.id + " was retired on " + Times.text(state.plan().retired()))
                : Optional.empty();
    }

    private Reply reply(Event.Statement statement, long recorded, Effects out) {
        Statement said = StatementReader.read(statement.body(), recorded);
        if (state.ledger().isDeleted()
                && !(said instanceof Statement.Definition || said instanceof Statement.Barrier)) {
            return new Reply(statement.request(), Outcome.NOT_FOUND, null, state.id + " was deleted");
        }
        if (!state.defined() && !(said instanceof Statement.Definition)) {
            return new Reply(statement.request(), Outcome.NOT_FOUND, null, state.whyUndefined());
        }
        Reply reply;
        try {
            if (said instanceof Statement.Unreadable unreadable
                    && !state.ledger().holds(statement.body())) {
                throw unreadable.why();
            }
            reply = said instanceof Statement.Barrier
                    ? new Reply(statement.request(), Outcome.UNCHANGED, null, null)
                    : said instanceof Statement.AlertAction action
                            ? act(statement, action, recorded, out)
                            : record(Preconditions.checked(state, statement, said), said, recorded, out);
        } catch (BadInputException e) {
            return new Reply(statement.request(), Outcome.REFUSED, null, e.getMessage());
        }
        urgent = true;
        changed = true;
        // A replay has its statements before its data, and is judged once both are in.
        if (state.live) {
            recount(WORK_PER_TICK);
            evaluate(recorded, false, out);
        }
        return reply;
    }

    private Reply record(Event.Statement statement, Statement said, long recorded, Effects out) {
        // What came before is judged as it stood, however soon the statement follows.
        if (state.live && changed && state.defined()) {
            evaluate(recorded, false, out);
        }
        if (told == null) {
            told = new Defined(
                    state.defined() && !state.ledger().isDeleted()
                            ? state.asset().definition()
                            : NullNode.getInstance(),
                    state.defined() && state.plan().retired() != Times.END);
        }
        Reply reply = addToLedger(statement, recorded);
        if (said instanceof Statement.UploadEntry entry) {
            if (reply.outcome() != Outcome.UNCHANGED && state.live) {
                state.uploads.await(
                        state.ledger().entries().size(), entry.upload().samples());
            }
            return reply;
        }
        // A report only adds to what is known. An inspection does too, but may find that breaks lie far apart.
        if (reply.outcome() != Outcome.UNCHANGED
                && !(said instanceof Statement.Damage || said instanceof Statement.WireBreaks)) {
            state.alerts.expectCorrection(
                    said instanceof Statement.Inspection ? Severity.DISCARD : Severity.INFO, recorded);
        }
        return reply;
    }

    /** Throws, having changed nothing, if the statement makes no sense. */
    public Reply addToLedger(Event.Statement statement, long recorded) {
        Ledger.Added added = state.ledger().add(statement, recorded);
        if (added.outcome() != Outcome.UNCHANGED) {
            if (!added.ledger().isDeleted()) {
                requireFit(added.ledger().plan().orElseThrow().asset());
            }
            Ledger.save(state.store(), added.entry());
            state.use(PreparedLedger.of(added.ledger(), state.mechanisms));
            onPlanned.accept(state.prepared());
        }
        return added.reply(statement.request());
    }

    private void requireFit(Asset defined) {
        if (!defined.id().equals(state.id)) {
            throw new BadInputException("id: is '" + defined.id() + "', but this is asset '" + state.id + "'");
        }
        for (Channel old : state.defined() ? state.asset().sensors() : List.<Channel>of()) {
            Channel now = defined.channels().get(old.name());
            if (now != null
                    && now.fromStructure() != old.fromStructure()
                    && state.signals.get(old.name()).holdsAny()) {
                throw new BadInputException("channels." + old.name() + ".from: holds readings "
                        + (old.fromStructure() ? "from the structure" : "of its own")
                        + ", so it must stay as it is. Add a channel with another name");
            }
            if (state.signals.get(old.name()).holdsAny()
                    && (now == null
                            || now.measures() != old.measures()
                            || !now.unit().sameAs(old.unit()))) {
                throw new BadInputException(
                        "channels." + old.name() + ": holds readings in "
                                + old.unit().symbol() + ", so it must stay, with that unit."
                                + " If they were really in another unit, record a calibration; for a new sensor, add a channel");
            }
        }
    }

    private Reply act(Event.Statement statement, Statement.AlertAction action, long recorded, Effects out) {
        String id = action.alert();
        evaluate(recorded, false, out);
        return state.alerts
                .act(action, statement.by(), recorded, out::alerted)
                .map(did -> new Reply(statement.request(), did ? Outcome.CHANGED : Outcome.UNCHANGED, id, null))
                .orElse(new Reply(statement.request(), Outcome.NOT_FOUND, id, "There is no alert '" + id + "'"));
    }

    /** Lets time pass: judges what has come in, and carries on with a correction. Cheap when there is nothing to do. */
    public void tick(long nowMicros, Effects out) {
        tick(nowMicros, nowMicros, out);
    }

    /** The same for a host with a backlog, which has applied only what arrived up to {@code heardUntil}. */
    public void tick(long nowMicros, long heardUntil, Effects out) {
        boolean lagged = TwinHealth.isLagging(state);
        state.setBacklog(nowMicros - heardUntil);
        changed |= lagged != TwinHealth.isLagging(state);
        if (!state.defined()) {
            if (changed) {
                state.ledger()
                        .unreadable()
                        .ifPresent(why -> TwinFailure.report(
                                state.id, state.ledger().entries(), state.alerts, why, nowMicros, out));
            }
            changed = false;
            return;
        }
        if (hasWork()) {
            recount(WORK_PER_TICK);
            changed = true;
        }
        if (changed || nowMicros >= nextEvaluation) {
            evaluate(nowMicros, true, out);
        }
    }

    /** Whether any of the past is still to be counted, gone through by the rules or worked on by a mechanism. */
    public boolean hasWork() {
        // Asked several times at each tick of each twin, so without streams.
        for (Monitor monitor : state.monitors()) {
            if (monitor.hasWork()) {
                return true;
            }
        }
        return state.signals.stale() || state.reviews.hasWork();
    }

    /** {@code routine}: nobody is waiting for the result. */
    private void evaluate(long now, boolean routine, Effects out) {
        Scope scope = Scope.present(now, state.live);
        tellFleet(scope, out);
        state.monitors()
                .forEach(monitor -> state.outage.attempt(monitor.getClass(), () -> monitor.beforeJudging(now, out)));
        Evaluation evaluation = Evaluation.at(state, scope);
        Judgement judgement = judge(evaluation, routine && state.live, alert -> {
            urgent = true;
            out.alerted(alert);
        });
        state.monitors()
                .forEach(
                        monitor -> state.outage.attempt(monitor.getClass(), () -> urgent |= monitor.afterJudging(out)));
        if (!state.asset().isStructure()) {
            summarise(evaluation, judgement, now, out);
        }
        long patience =
                evaluation.figures().stream().mapToLong(Figures::holdsFor).min().orElse(Times.END);
        nextEvaluation = Math.min(
                Math.min(
                        state.alerts.nextExpiry(),
                        Math.min(state.reviews.due(), state.plan().nextChange(now))),
                summaryOwed ? lastSummary + SUMMARY_EVERY : now + Math.min(EVALUATE_EVERY, patience));
        changed = false;
    }

    /** A twin that has just been opened says again only what can have changed while it was closed. */
    private void tellFleet(Scope scope, Effects out) {
        Plan plan = state.plan();
        Defined now = new Defined(
                state.ledger().isDeleted()
                        ? NullNode.getInstance()
                        : plan.asset().definition(),
                plan.retired() <= state.moment(scope));
        if (told == null ? plan.retired() != Times.END || !plan.unread().isEmpty() : !told.equals(now)) {
            out.defined(now.definition(), now.retired());
        }
        told = now;
    }

    /** Applies the rules to the figures of the present, and brings the alerts up to date. */
    Judgement judge(Evaluation evaluation, boolean routine, Consumer<Alert> out) {
        Scope scope = evaluation.scope();
        List<Condition> conditions = RopeStatus.conditions(evaluation, true);
        long lag =
                evaluation.figures().stream().mapToLong(Figures::clockLag).max().orElse(0);
        Timing timing = new Timing(
                scope.now(), state.live ? state.asset().limits().lateAfter() : Times.END, lag, revised(scope.now()));
        state.reviews.begin(
                state.signals.all(),
                scope.now(),
                scope.solveNow() ? Long.MAX_VALUE : SAMPLES_REVIEWED_PER_TICK,
                routine);
        boolean settled = updateAlerts(conditions, timing, out);
        state.reviews.end();
        boolean recounting = scope.solveNow() ? state.signals.stale() : hasWork();
        List<Alert> open = state.alerts.open();
        List<Alert> bearing = open.stream()
                .filter(alert -> !state.alerts.isOfFormerRope(alert))
                .toList();
        return new Judgement(conditions, open, bearing, recounting, settled && !recounting);
    }

    /** A condition that waits for the archive is undecided. Its alerts are worked out right after its course, and may need a file too. */
    private boolean updateAlerts(List<Condition> conditions, Timing timing, Consumer<Alert> out) {
        Condition.@Nullable Key[] reached = new Condition.Key[1];
        List<Condition> guarded = conditions.stream()
                .map(each -> new Condition(each.key(), each.manner(), each.holding(), () -> {
                    reached[0] = each.key();
                    return state.outage.waits(each.key())
                            ? Condition.Course.UNDECIDED
                            : each.course().get();
                }))
                .toList();
        try {
            return state.alerts.update(guarded, timing, out);
        } catch (UnreadableFileException e) {
            Optional.ofNullable(reached[0]).ifPresent(state.outage::blame);
            throw e;
        }
    }

    /** When the ledger or the rules last changed. */
    private long revised(long now) {
        if (rules == null || rules.version() != RULES_VERSION) {
            rules = new RulesInForce(RULES_VERSION, now);
            Stored.put(state.store(), Key.RULES_IN_FORCE.prefix, rules);
        }
        return Math.max(Math.min(now, rules.since()), state.ledger().lastRecorded());
    }

    private void summarise(Evaluation evaluation, Judgement judgement, long now, Effects out) {
        summaryOwed |= changed;
        if (!urgent && summaryOwed && now - lastSummary < SUMMARY_EVERY) {
            return;
        }
        Summary summary = summary(evaluation, judgement, now);
        if (urgent || summaryOwed || summary.status() != lastStatus) {
            out.summarised(summary);
            lastSummary = now;
            lastStatus = summary.status();
        }
        urgent = false;
        summaryOwed = false;
    }

    private Summary summary(Evaluation evaluation, Judgement judgement, long now) {
        if (evaluation.isPartial() || state.outage.waits(Outage.Part.SUMMARY)) {
            return TwinFailure.withoutFigures(
                    state.id,
                    state.ledger().entries(),
                    judgement.worst(),
                    judgement.alerts().size(),
                    state.archiveWait().sentence(),
                    now);
        }
        return state.outage.asPart(
                Outage.Part.SUMMARY,
                () -> state.mechanisms
                        .presenter()
                        .summary(evaluation, new RopeStatus(evaluation, judgement).conclusion()));
    }
}
