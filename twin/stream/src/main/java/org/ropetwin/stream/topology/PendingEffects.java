package org.ropetwin.stream.topology;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.MeanTensions;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.event.Solve;
import org.ropetwin.core.fleet.Refusals.Refusal;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Summary;
import org.ropetwin.stream.kafka.VersionedJson;
import org.ropetwin.stream.solve.SolvePool;
import org.ropetwin.stream.table.FleetKey;

/** What one step of a twin gives out, held back until the step has ended well. */
final class PendingEffects implements Effects {
    private static final long MINUTE_MILLIS = 60_000;
    private static final long HOUR_MILLIS = 60 * MINUTE_MILLIS;
    private static final long TREND_MILLIS = 20_000;
    private static final long QUIET_MILLIS = 2_000;

    private record Output(String sink, String key, byte @Nullable [] value) {}

    private final String asset;
    private final Clock clock;
    private final List<Output> outputs = new ArrayList<>();
    private final List<Reply> replies = new ArrayList<>();
    private final List<Solve> solves = new ArrayList<>();
    private final List<Consumer<SolvePool>> computations = new ArrayList<>();
    private boolean defined;
    private @Nullable Output unrecorded;
    private long recordBy;
    private long recordedAt;
    private int recordedState;

    PendingEffects(String asset, Clock clock) {
        this.clock = clock;
        this.asset = asset;
    }

    @Override
    public void defined(JsonNode definition, boolean retired) {
        defined = true;
        outputs.add(new Output(
                TwinTopology.FLEET,
                FleetKey.DEFINITION.of(asset),
                VersionedJson.encode(new VersionedJson.Definition(definition, retired))));
    }

    @Override
    public void replied(Reply reply) {
        replies.add(reply);
    }

    @Override
    public void summarised(Summary summary) {
        // Only its failure gives a structure a summary, and the fleet's lists are of ropes. The alert tells of it.
        if (Structures.isKey(asset)) {
            return;
        }
        byte[] value = VersionedJson.encode(summary);
        outputs.add(new Output(TwinTopology.FLEET, FleetKey.SUMMARY.of(asset), value));
        long now = clock.millis();
        int state = Objects.hash(summary.status(), summary.strengthState(), summary.strengthRatio(), summary.alerts());
        // Compaction thins the trend further, to each change of state and the last summary of each hour.
        String key = state != recordedState
                ? now / MINUTE_MILLIS + "/" + Integer.toHexString(state)
                : "h" + now / HOUR_MILLIS;
        unrecorded = new Output(TwinTopology.TREND, asset + '/' + key, value);
        recordBy = state != recordedState ? now : Math.min(now + QUIET_MILLIS, recordedAt + TREND_MILLIS);
        recordedState = state;
        recordTrend(now);
    }

    /**
     * The trend gets each change of state, a summary now and then, and the last one before a pause. One that a crash
     * takes from here is made up for by the summary that a twin gives when it is opened.
     */
    void recordTrend(long nowMillis) {
        if (unrecorded != null && nowMillis >= recordBy) {
            outputs.add(unrecorded);
            unrecorded = null;
            recordedAt = nowMillis;
        }
    }

    @Override
    public void alerted(Alert alert) {
        byte[] value = VersionedJson.encode(alert);
        outputs.add(new Output(TwinTopology.FLEET, FleetKey.ALERT.of(alert.id()), value));
        if (alert.state() == Alert.State.CLOSED) {
            outputs.add(new Output(TwinTopology.FLEET, FleetKey.ALERT.of(alert.id()), null));
        }
        outputs.add(new Output(TwinTopology.ALERTS, asset, value));
    }

    @Override
    public void solve(Solve solve) {
        solves.add(solve);
    }

    @Override
    public void compute(Runnable work, boolean urgent) {
        computations.add(solver -> solver.compute(work, urgent));
    }

    @Override
    public void loaded(MeanTensions load) {
        outputs.add(new Output(TwinTopology.LOADS, load.structure(), load.encode()));
    }

    @Override
    public void sent(String twin, Event event) {
        outputs.add(
                new Output(TwinTopology.TWINS, twin, new RecordedEvent(Times.micros(clock.instant()), event).encode()));
    }

    /** Kept as a sensor would send them, so that they can be sent again once the asset is mended. */
    @Override
    public void refused(Event.Readings readings, String reason) {
        Samples samples = readings.samples();
        ArrayNode list = Json.MAPPER.createArrayNode();
        for (int i = 0; i < samples.size(); i++) {
            double value = samples.values()[i];
            list.addObject()
                    .put("time", Times.text(samples.times()[i]))
                    .put("value", Double.isNaN(value) ? null : Double.valueOf(value));
        }
        keep("reading", Json.bytes(list), readings.channel(), reason);
    }

    /** Keeps a record of the event log among the refused messages. */
    void setAside(byte[] event, @Nullable String channel, String reason) {
        keep("event", event, channel, reason);
    }

    private void keep(String format, byte[] payload, @Nullable String channel, String reason) {
        Refusal refusal = new Refusal(
                UUID.randomUUID().toString(),
                clock.instant().toString(),
                "twin",
                "",
                asset,
                channel,
                format,
                reason,
                payload);
        outputs.add(new Output(TwinTopology.REFUSED, refusal.id(), VersionedJson.encode(refusal)));
    }

    boolean defines() {
        return defined;
    }

    boolean isEmpty() {
        return outputs.isEmpty() && replies.isEmpty() && solves.isEmpty() && computations.isEmpty();
    }

    /** Replies go last, behind the effects that they vouch for. */
    void send(ProcessorContext<String, byte[]> context, SolvePool solver) {
        replies.forEach(reply ->
                outputs.add(new Output(TwinTopology.FLEET, FleetKey.REPLY.of(asset), VersionedJson.encode(reply))));
        for (Output output : outputs) {
            context.forward(new Record<>(output.key(), output.value(), clock.millis()), output.sink());
            if (output.sink().equals(TwinTopology.ALERTS)) {
                // Nobody sees an alert before its transaction ends. This only asks for that, after the step.
                context.commit();
            }
        }
        solves.forEach(solve -> solver.solve(asset, solve));
        computations.forEach(work -> work.accept(solver));
        clear();
    }

    /** Forgets all that a step that failed gave out. */
    void undo() {
        clear();
        unrecorded = null;
    }

    private void clear() {
        outputs.clear();
        replies.clear();
        solves.clear();
        computations.clear();
        defined = false;
    }
}
