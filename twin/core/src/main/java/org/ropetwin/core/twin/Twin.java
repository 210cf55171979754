package org.ropetwin.core.twin;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Actions;
import org.ropetwin.core.alert.AlertBook;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.event.Reply.Outcome;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.line.LineLoads;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.track.Track;
import org.ropetwin.core.view.Alert;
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
    private static final long SUMMARY_EVERY = Times.SECOND;
    private static final long LOOK_EVERY = 10 * Times.SECOND;

    private final State state;
    private final boolean live;
    private final LineLoads lineLoads = new LineLoads();
    private final Map<String, String> solving = new HashMap<>();
    private boolean changed = true;
    private boolean urgent = true;
    private boolean summaryOwed;
    private long news = Times.DAWN;
    private long nextLook;
    private long lastSummary;
    private String lastStanding = "";

    public Twin(String assetId, Store store) {
        this(assetId, store, true);
    }

    /** A twin that is not {@code live} replays a record: no data is late, no sensor is silent, and it solves on the spot. */
    Twin(String assetId, Store store, boolean live) {
        state = new State(assetId, store);
        this.live = live;
    }

    /** Answers from a store whose changes are thrown away, such as a snapshot. */
    public static JsonNode answer(String assetId, Store snapshot, Question question, long nowMicros) {
        return Json.tree(new Answerer(new Twin(assetId, snapshot), nowMicros).answer(question));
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
                state.keep(solved);
            } else {
                take((Event.TensionDrop) event, recorded.recorded(), out);
            }
            changed = true;
            urgent = true;
        }
    }

    /** Only the latest drop is kept, so the one before must have been judged. */
    private void take(Event.TensionDrop drop, long recorded, Effects out) {
        if (state.drop().filter(kept -> kept.since() != drop.since()).isPresent()) {
            tick(recorded, out);
        }
        state.keep(drop);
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
        int newest = track.add(samples, recorded);
        state.tracks.work(WORK_PER_EVENT);
        if (readings.channel().equals(state.asset().segments().get(0).channel())) {
            lineLoads
                    .add(state.asset(), track.meter(), samples, samples.size() - newest)
                    .ifPresent(out::loaded);
        }
        // If a limit is passed after a mix of old and new data, the old is the likelier cause.
        long time = samples.times()[samples.size() - 1];
        news = changed && news != Times.DAWN ? Math.min(news, time) : time;
        changed = true;
    }

    private Optional<String> refusal(Event.Readings readings) {
        if (!state.defined()) {
            return Optional.of("There is no asset '" + state.id + "'");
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
            return new Reply(
                    statement.request(),
                    Outcome.NOT_FOUND,
                    null,
                    "There is no asset '" + state.id + "'. Create it first");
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
        state.tracks.work(WORK_PER_TICK);
        look(recorded, out);
        return reply;
    }

    private Reply record(Event.Statement statement, long recorded, Effects out) {
        Plan before = state.defined() ? state.plan() : null;
        Reply reply = state.record(statement, recorded);
        Plan after = state.plan();
        if (before == null
                || !before.asset().definition().equals(after.asset().definition())
                || before.isRetired() != after.isRetired()) {
            out.defined(after.asset().definition(), after.isRetired());
        }
        // A correction that passes a limit has found it in old data.
        news = statement.body().path("from").isTextual()
                ? Times.parse("from", statement.body().get("from").asText())
                : recorded;
        return reply;
    }

    private Reply act(Event.Statement statement, long recorded, Effects out) {
        Fields action = new Fields("", statement.body());
        String id = action.text("alert");
        return state.alerts
                .act(action, statement.by(), recorded, look(recorded, out).conditions(), out::alerted)
                .map(did -> new Reply(statement.request(), did ? Outcome.CHANGED : Outcome.UNCHANGED, id, null))
                .orElse(new Reply(statement.request(), Outcome.NOT_FOUND, id, "There is no alert '" + id + "'"));
    }

    /** Lets time pass: judges what has come in, and carries on with a correction. Cheap when there is nothing to do. */
    public void tick(long nowMicros, Effects out) {
        if (!state.defined()) {
            return;
        }
        if (state.tracks.stale()) {
            state.tracks.work(WORK_PER_TICK);
            changed = true;
        }
        if (changed || nowMicros >= nextLook) {
            look(nowMicros, out);
        }
    }

    private Rules look(long now, Effects out) {
        Figures figures = Figures.of(state, Scope.present(now, live));
        Rules rules = judge(figures, alert -> {
            urgent = true;
            out.alerted(alert);
        });
        for (SegmentFigures segment : figures.segments()) {
            Solve solve = segment.strength().pending();
            String asked = solving.put(segment.life().segment().name(), solve == null ? "" : solve.version());
            if (solve != null && !solve.version().equals(asked)) {
                urgent = true;
                out.solve(solve);
            }
        }
        summarise(figures, rules, now, out);
        long patience = figures.channels().stream()
                        .mapToLong(ChannelFigures::silentAfter)
                        .min()
                        .orElse(Times.END)
                / 2;
        nextLook = Math.min(
                state.alerts.nextExpiry(),
                summaryOwed ? lastSummary + SUMMARY_EVERY : now + Math.min(LOOK_EVERY, patience));
        changed = false;
        return rules;
    }

    /** Applies the rules to the figures and brings the alerts up to date. */
    Rules judge(Figures figures, Consumer<Alert> out) {
        long now = figures.scope().now();
        Rules rules = Rules.of(
                figures,
                news != Times.DAWN
                        ? news
                        : figures.channels().stream()
                                .filter(channel -> !channel.tally().isEmpty())
                                .mapToLong(channel -> channel.tally().last())
                                .max()
                                .orElse(now));
        Limits limits = state.asset().limits();
        state.alerts.update(
                rules.conditions(),
                rules.undecided(),
                new AlertBook.Timing(now, limits.onDelay(), limits.offDelay(), live ? limits.lateAfter() : Times.END),
                out);
        return rules;
    }

    private void summarise(Figures figures, Rules rules, long now, Effects out) {
        summaryOwed |= changed;
        if (!urgent && summaryOwed && now - lastSummary < SUMMARY_EVERY) {
            return;
        }
        Summary summary = figures.summary(rules.conditions(), state.alerts.open());
        if (urgent || summaryOwed || !summary.status().equals(lastStanding)) {
            out.summarised(summary);
            lastSummary = now;
            lastStanding = summary.status();
        }
        urgent = false;
        summaryOwed = false;
    }
}
