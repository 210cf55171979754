package org.ropetwin.core.event;

import java.util.List;
import java.util.Objects;
import org.ropetwin.core.Json;
import org.ropetwin.core.Samples;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.codec.Integers;
import org.ropetwin.core.codec.Values;
import org.ropetwin.core.event.Event.Readings;

/** An event with the time it was recorded, and the two as stored in the event log: a format version, a kind, the rest. */
public record RecordedEvent(long recorded, Event event) {
    /** In 2, a block names its upload. */
    public static final int FORMAT = 2;

    /** The position in this list is the stored kind: only ever append. */
    private static final List<Class<? extends Event>> KINDS = List.of(
            Readings.class,
            Event.Statement.class,
            Event.Solved.class,
            Event.TensionDrop.class,
            Event.ImpossibleTime.class,
            Event.Subscription.class,
            Event.StructureValues.class,
            Event.NeighbourRequest.class,
            Event.NeighbourDamage.class,
            Event.LineGeometry.class,
            Event.EstimatedTension.class,
            Event.EstimatesPending.class,
            Event.PositionDoubt.class,
            Event.StayJoined.class,
            Event.HourlyForces.class,
            Event.StayJudged.class,
            Event.MeansHeld.class);

    public byte[] encode() {
        ByteWriter out = new ByteWriter()
                .number(FORMAT)
                .number(KINDS.indexOf(event.getClass()))
                .number(recorded);
        if (event instanceof Readings readings) {
            Samples samples = readings.samples();
            out.text(readings.channel()).number(samples.periodMicros()).number(samples.size());
            Integers.write(out, samples.times());
            Values.write(out, samples.values());
            out.text(Objects.requireNonNullElse(readings.upload(), ""));
        } else {
            out.bytes(Json.bytes(event));
        }
        return out.toArray();
    }

    /**
     * Reads a value of the event log.
     *
     * @throws NewerFormatException if a later release wrote it
     */
    public static RecordedEvent decode(byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        int format = in.version("An event", FORMAT);
        Class<? extends Event> kind = KINDS.get(in.count());
        long recorded = in.number();
        if (kind != Readings.class) {
            return new RecordedEvent(recorded, Json.read(in.bytes(), kind));
        }
        String channel = in.text();
        long period = in.number();
        int size = in.count();
        Samples samples = new Samples(Integers.read(in, size), Values.read(in, size), period);
        String upload = format < 2 ? "" : in.text();
        return new RecordedEvent(recorded, new Readings(channel, samples, upload.isEmpty() ? null : upload));
    }
}
