package org.ropetwin.ingest.live.payload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.ingest.file.text.LineProtocol;
import org.ropetwin.ingest.file.text.Quality;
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

    public record Name(String asset, String channel) {}

    /** Says where a field goes, given where it would by the rules above. Null leaves it out. */
    @FunctionalInterface
    public interface Naming {
        @Nullable
        Name name(Message message, LineProtocol.Point point, String field, Name usual);
    }

    private static final String QUALITY = "Quality";

    private final @Nullable Naming naming;
    private final String precision;
    private final long nanos;

    public LineProtocolDecoder(String precision) {
        this(precision, null);
    }

    public LineProtocolDecoder(String precision, @Nullable Naming naming) {
        this.naming = naming;
        this.precision = precision;
        this.nanos = PRECISIONS.getOrDefault(precision, 1L);
    }

    @Override
    public void decode(Message message, DecodedReadings into) {
        if (naming != null) {
            into.markLabelled();
        }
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
                LineProtocol.parse(line).ifPresent(point -> add(message, point, into));
            } catch (BadInputException e) {
                firstFault = faults++ == 0 ? "line " + number + ": " + e.getMessage() : firstFault;
                bad.append(line).append('\n');
            }
        }
        if (faults > 0) {
            // Nobody checked which assets these lines are for, so they must never be sent again on their sender's
            // behalf. A bridge may send for any.
            into.unreadable(
                    firstFault + (faults > 1 ? " (and " + (faults - 1) + " more lines)" : ""),
                    new Message(
                            message.source(),
                            message.topic(),
                            null,
                            null,
                            naming == null ? Message.EXCERPT : message.format(),
                            bad.toString().getBytes(UTF_8)));
        }
    }

    private void add(Message message, LineProtocol.Point point, DecodedReadings into) {
        Map<String, String> tags = point.tags();
        String asset = tags.getOrDefault("asset", point.measurement());
        String lone = tags.getOrDefault("channel", tags.containsKey("asset") ? point.measurement() : "value");
        Long given = point.time();
        long time = given == null ? into.stamp() : micros(given);
        boolean good = isGood(point);
        Map<String, Double> fields = new LinkedHashMap<>(point.fields());
        fields.keySet().removeIf(QUALITY::equalsIgnoreCase);
        // Telegraf leaves out the value of a node that it could not read.
        if (!good && fields.isEmpty() && naming == null && tags.containsKey("channel")) {
            fields.put("value", Double.NaN);
        }
        fields.forEach((field, value) -> {
            Name usual = new Name(asset, field.equals("value") ? lone : field);
            Name name = naming == null ? usual : naming.name(message, point, field, usual);
            if (name != null) {
                into.add(name.asset(), name.channel(), tags.get("unit"), time, good ? value : Double.NaN);
            }
        });
    }

    private static boolean isGood(LineProtocol.Point point) {
        boolean good = true;
        for (Map<String, ?> marks : List.of(point.texts(), point.tags(), point.fields())) {
            for (Map.Entry<String, ?> mark : marks.entrySet()) {
                if (mark.getKey().equalsIgnoreCase(QUALITY)) {
                    String text = mark.getValue() instanceof Double code
                            ? BigDecimal.valueOf(code).toPlainString()
                            : mark.getValue().toString();
                    // Such as quality=raw, which says nothing of the value.
                    boolean otherWord = !mark.getKey().equals(QUALITY)
                            && Quality.of(text, Quality.Codes.OPC_DA).isEmpty();
                    good &= otherWord || QualityMark.isGood(mark.getKey(), text);
                }
            }
        }
        return good;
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
