package org.ropetwin.core.twin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Actions;
import org.ropetwin.core.alert.Timing;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.event.Reply.Outcome;
import org.ropetwin.core.event.Solve;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.track.Track;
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
    private static final long SUMMARY_EVERY = Times.SECOND;
    private static final long LOOK_EVERY = 10 * Times.SECOND;

    private final State state;
    private final boolean live;

    private boolean changed = true;
    private boolean urgent = true;
    private boolean summaryOwed;
    private long nextLook;
    private long lastSummary;
    private @Nullable Status lastStanding;

    /** What the fleet was last told. Null until the first look. */
    private @Nullable Defined told;

    private record Defined(JsonNode definition, boolean retired) {}

    public Twin(String assetId, Store store) {
        this(assetId, store, true);
    }

    /** A twin that is not {@code live} replays a record: no data is late, no sensor is silent, and it solves on the spot. */
    Twin(String assetId, Store store, boolean live) {
        state = new State(assetId, store);
        this.live = live;
    }

    State state() {
        return state;
    }

    boolean live() {
        return live;
    }

    public void apply(RecordedEvent recorded, Effects out) {
        Event event = recorded.event();
        if (event instanceof Event.Readings readings) {
            take(readings, recorded.recorded(), out);
        } else if (event instanceof Event.Statement statement) {
            out.replied(reply(statement, recorded.recorded(), out));
        } else {
            if (event instanceof Event.Solved solved) {
                state.solves.keep(solved);
                state.reviews.retry();
            } else if (event instanceof Event.ImpossibleTime refused) {
                if (state.defined()) {
                    state.clock(refused.channel())
                            .refused(
                                    refused.stamp(),
                                    recorded.recorded(),
                                    state.asset().limits().offDelay());
                }
            } else {
                state.drops().take((Event.TensionDrop) event, recorded.recorded());
            }
            changed = true;
            urgent = true;
        }
    }

    private void take(Event.Readings readings, long recorded, Effects out) {
        Samples samples = readings.samples();
        Optional<String> refusal = refusal(readings);
        if (refusal.isPresent()) {
            out.refused(readings, refusal.get());
            return;
        }
        if (samples.size() == 0) {
            return;
        }
        Track track = state.tracks.get(readings.channel());
        boolean line = readings.channel().equals(state.asset().segments().get(0).channel());
        if (live) {
            checkClock(track, samples, recorded, line, out);
        }
        long before = track.last();
        track.add(samples, recorded);
        state.tracks.work(WORK_PER_EVENT);
        if (line) {
            state.lineLoads.added(state.asset(), track, samples, before).ifPresent(out::loaded);
        }
        changed = true;
    }

    private void checkClock(Track track, Samples samples, long recorded, boolean line, Effects out) {
        Limits limits = state.asset().limits();
        LoggerClock clock = state.clock(track.channel());
        OptionalLong beyond = track.misdatedBeyond(samples, recorded);
        if (beyond.isPresent()) {
            // Their values were real, whatever their times, so an overload among them waits for a person.
            look(recorded, false, out);
            state.alerts.expectCorrection(Severity.CRITICAL, recorded);
            Track.Removed removed = track.removeMisdated(samples, recorded, beyond.getAsLong());
            clock.removed(removed, recorded, limits.offDelay());
            if (line) {
                state.lineLoads.changed(new Period(
                        Math.min(track.last(), removed.period().from()),
                        removed.period().to()));
            }
        }
        long silentAfter = ChannelFigures.silentAfter(state.asset().channel(track.channel()), track);
        clock.arrived(
                samples.times()[samples.size() - 1],
                recorded,
                Math.min(silentAfter, limits.lateAfter()),
                limits.offDelay());
    }

    private Optional<String> refusal(Event.Readings readings) {
        if (!state.defined()) {
            return Optional.of(state.whyUndefined());
        }
        if (!state.asset().channels().containsKey(readings.channel())) {
            return Optional.of(state.id + " has no channel '" + readings.channel() + "'");
        }
        long[] times = readings.samples().times();
        return times.length > 0 && times[0] >= state.plan().retired()
                ? Optional.of(
                        state.id + " was retired on " + Times.text(state.plan().retired()))
                : Optional.empty();
    }

    private Reply reply(Event.Statement statement, long recorded, Effects out) {
        String type = statement.body().path("type").asText();
        if (!state.defined() && !type.equals("definition")) {
            return new Reply(statement.request(), Outcome.NOT_FOUND, null, state.whyUndefined());
        }
        Reply reply;
        try {
            reply = type.equals("barrier")
                    ? new Reply(statement.request(), Outcome.UNCHANGED, null, null)
                    : Actions.TYPES.contains(type) ? act(statement, recorded, out) : record(statement, recorded, out);
        } catch (BadInputException e) {
            return new Reply(statement.request(), Outcome.REFUSED, null, e.getMessage());
        }
        urgent = true;
        changed = true;
        // A replay has its statements before its data, and is judged once both are in.
        if (live) {
            state.tracks.work(WORK_PER_TICK);
            look(recorded, false, out);
        }
        return reply;
    }

    private Reply record(Event.Statement statement, long recorded, Effects out) {
        // What came before is judged as it stood, however soon the statement follows.
        if (live && changed && state.defined()) {
            look(recorded, false, out);
        }
        if (told == null) {
            told = new Defined(
                    state.defined() ? state.asset().definition() : NullNode.getInstance(),
                    state.defined() && state.plan().retired() != Times.END);
        }
        Reply reply = state.record(statement, recorded);
        String type = statement.body().path("type").asText();
        // A report only adds to what is known. An inspection does too, but may find that breaks lie far apart.
        if (reply.outcome() != Outcome.UNCHANGED && !type.equals("damage")) {
            state.alerts.expectCorrection(type.equals("inspection") ? Severity.DISCARD : Severity.INFO, recorded);
        }
        return reply;
    }

    private Reply act(Event.Statement statement, long recorded, Effects out) {
        Fields action = new Fields("", statement.body());
        String id = action.text("alert");
        look(recorded, false, out);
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
        state.backlog = nowMicros - heardUntil;
        if (!state.defined()) {
            if (changed) {
                state.unreadable()
                        .ifPresent(why -> Failure.report(state.id, state.ledger(), state.alerts, why, nowMicros, out));
            }
            changed = false;
            return;
        }
        if (hasWork()) {
            state.tracks.work(WORK_PER_TICK);
            changed = true;
        }
        if (changed || nowMicros >= nextLook) {
            look(nowMicros, true, out);
        }
    }

    /** Whether any of the past is still to be counted, gone through by the rules or sent to the structure. */
    public boolean hasWork() {
        return state.tracks.stale()
                || state.reviews.hasWork()
                || (state.lineLoads.owes() && state.lineTrack().isPresent());
    }

    /** {@code routine}: nobody is waiting for the result. */
    private void look(long now, boolean routine, Effects out) {
        Scope scope = Scope.present(now, live);
        tellFleet(scope, out);
        if (state.lineLoads.owes()) {
            state.lineTrack().ifPresent(track -> out.loaded(state.lineLoads.next(state.asset(), track)));
        }
        Figures figures = Figures.of(state, scope);
        Judgement judgement = judge(figures, routine && live, alert -> {
            urgent = true;
            out.alerted(alert);
        });
        for (Solve solve : state.solves.takeWanted()) {
            urgent = true;
            out.solve(solve);
        }
        summarise(figures, judgement, now, out);
        long patience = figures.channels().stream()
                        .mapToLong(ChannelFigures::silentAfter)
                        .min()
                        .orElse(Times.END)
                / 2;
        nextLook = Math.min(
                Math.min(
                        state.alerts.nextExpiry(),
                        Math.min(state.reviews.due(), state.plan().nextChange(now))),
                summaryOwed ? lastSummary + SUMMARY_EVERY : now + Math.min(LOOK_EVERY, patience));
        changed = false;
    }

    /** A twin that has just been opened says again only what can have changed while it was closed. */
    private void tellFleet(Scope scope, Effects out) {
        Plan plan = state.plan();
        Defined now = new Defined(plan.asset().definition(), plan.retired() <= state.moment(scope));
        if (told == null ? plan.retired() != Times.END || !plan.unread().isEmpty() : !told.equals(now)) {
            out.defined(now.definition(), now.retired());
        }
        told = now;
    }

    /** Applies the rules to the figures of the present, and brings the alerts up to date. */
    Judgement judge(Figures figures, boolean routine, Consumer<Alert> out) {
        Scope scope = figures.scope();
        Rules rules = Rules.of(figures, true);
        long lag = figures.channels().stream()
                .mapToLong(channel -> state.clock(channel.channel().name()).lag())
                .max()
                .orElse(0);
        Timing timing = new Timing(
                scope.now(), live ? state.asset().limits().lateAfter() : Times.END, lag, state.revised(scope.now()));
        state.reviews.begin(
                state.tracks.all(),
                scope.now(),
                scope.solveNow() ? Long.MAX_VALUE : SAMPLES_REVIEWED_PER_TICK,
                routine);
        boolean settled = state.alerts.update(rules.conditions(), timing, out);
        state.reviews.end();
        boolean recounting = scope.solveNow() ? state.tracks.stale() : hasWork();
        List<Alert> open = state.alerts.open();
        List<Alert> bearing = open.stream()
                .filter(alert -> !state.alerts.isOfFormerRope(alert))
                .toList();
        return new Judgement(rules.conditions(), open, bearing, recounting, settled && !recounting);
    }

    private void summarise(Figures figures, Judgement judgement, long now, Effects out) {
        summaryOwed |= changed;
        if (!urgent && summaryOwed && now - lastSummary < SUMMARY_EVERY) {
            return;
        }
        Summary summary = Views.summary(figures, judgement);
        if (urgent || summaryOwed || summary.status() != lastStanding) {
            out.summarised(summary);
            lastSummary = now;
            lastStanding = summary.status();
        }
        urgent = false;
        summaryOwed = false;
    }
}
