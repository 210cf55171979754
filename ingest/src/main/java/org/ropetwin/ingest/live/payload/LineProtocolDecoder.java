package org.ropetwin.ingest.live.payload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Iterator;
import java.util.Map;
import org.ropetwin.core.Times;
import org.ropetwin.ingest.file.text.LineProtocol;
import org.ropetwin.mechanics.BadInputException;

/**
 * InfluxDB line protocol. The asset is the tag {@code asset}, or else the measurement. Each numeric field is the channel of
 * its name, except that {@code value} goes to the tag {@code channel}, or else to the measurement where that is not the asset.
 */
public final class LineProtocolDecoder implements Decoder {
    /** Nanoseconds in a step of the timestamp, by the names of InfluxDB 1 and 2. */
    public static final Map<String, Long> PRECISIONS = Map.of(
            "ns",
            1L,
            "n",
            1L,
            "us",
            1_000L,
            "u",
            1_000L,
            "ms",
            1_000_000L,
            "s",
            1_000_000_000L,
            "m",
            60_000_000_000L,
            "h",
            3_600_000_000_000L);

    private final String precision;
    private final long nanos;

    public LineProtocolDecoder(String precision) {
        this.precision = precision;
        this.nanos = PRECISIONS.getOrDefault(precision, 1L);
    }

    @Override
    public void decode(Message message, DecodedReadings into) {
        StringBuilder bad = new StringBuilder();
        String firstFault = "";
        int faults = 0;
        int number = 0;
        for (Iterator<String> lines = new String(message.payload(), UTF_8)
                        .replace("\uFEFF", "")
                        .lines()
                        .iterator();
                lines.hasNext(); ) {
            String line = lines.next();
            number++;
            try {
                LineProtocol.parse(line).ifPresent(point -> add(point, into));
            } catch (BadInputException e) {
                firstFault = faults++ == 0 ? "line " + number + ": " + e.getMessage() : firstFault;
                bad.append(line).append('\n');
            }
        }
        if (faults > 0) {
            // Nobody checked which assets these lines are for, so they must never be sent again on their sender's
            // behalf.
            into.unreadable(
                    firstFault + (faults > 1 ? " (and " + (faults - 1) + " more lines)" : ""),
                    new Message(
                            message.source(),
                            message.topic(),
                            null,
                            null,
                            Message.EXCERPT,
                            bad.toString().getBytes(UTF_8)));
        }
    }

    private void add(LineProtocol.Point point, DecodedReadings into) {
        Map<String, String> tags = point.tags();
        String asset = tags.getOrDefault("asset", point.measurement());
        String lone = tags.getOrDefault("channel", tags.containsKey("asset") ? point.measurement() : "value");
        Long given = point.time();
        long time = given == null ? into.stamp() : micros(given);
        point.fields()
                .forEach((field, value) ->
                        into.add(asset, field.equals("value") ? lone : field, tags.get("unit"), time, value));
    }

    private long micros(long time) {
        if (nanos == 1) {
            return Math.floorDiv(time, 1000) + (Math.floorMod(time, 1000) >= 500 ? 1 : 0);
        }
        long step = nanos / 1000;
        if (time > Times.END / step || time < Times.DAWN / step) {
            throw new BadInputException("the timestamp " + time + " is impossible at a precision of " + precision
                    + ". Check the precision");
        }
        return time * step;
    }
}
