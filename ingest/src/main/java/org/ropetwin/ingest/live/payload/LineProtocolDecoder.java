package org.ropetwin.ingest.live.payload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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

    private record Value(int line, Name name, Map<String, String> tags, long time, double value) {}

    private static final String QUALITY = "Quality";
    private static final Pattern SENSOR_TAG =
            Pattern.compile("(?i)(sensor|tag|line|rope|cable|stay|cell|gauge|point|node)?[_-]?(id|name)?");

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
        List<String> lines = new String(message.payload(), UTF_8)
                .replace("\uFEFF", "")
                .lines()
                .toList();
        List<Value> values = new ArrayList<>();
        NavigableMap<Integer, String> faults = new TreeMap<>();
        for (int i = 0; i < lines.size(); i++) {
            int line = i;
            try {
                LineProtocol.parse(lines.get(line))
                        .ifPresent(point -> values.addAll(values(message, line, point, into)));
            } catch (BadInputException e) {
                faults.put(line, String.valueOf(e.getMessage()));
            }
        }
        if (naming == null) {
            refuseMixed(values, faults);
        }
        values.stream()
                .filter(value -> !faults.containsKey(value.line()))
                .forEach(value -> into.add(
                        value.name().asset(),
                        value.name().channel(),
                        value.tags().get("unit"),
                        value.time(),
                        value.value()));
        if (!faults.isEmpty()) {
            String bad =
                    faults.keySet().stream().map(line -> lines.get(line) + "\n").collect(Collectors.joining());
            // Nobody checked which assets these lines are for, so they must never be sent again on their sender's
            // behalf. A bridge may send for any.
            into.unreadable(
                    "line " + (faults.firstKey() + 1) + ": "
                            + faults.firstEntry().getValue()
                            + (faults.size() > 1 ? " (and " + (faults.size() - 1) + " more lines)" : ""),
                    new Message(
                            message.source(),
                            message.topic(),
                            null,
                            null,
                            message.format().startsWith(Message.BRIDGE) ? message.format() : Message.EXCERPT,
                            bad.getBytes(UTF_8)));
        }
    }

    /** Two sensors' values in one channel would count as cycles between them. */
    private static void refuseMixed(List<Value> values, Map<Integer, String> faults) {
        Map<Name, Map<String, String>> first = new HashMap<>();
        Map<Name, String> mixedBy = new HashMap<>();
        for (Value value : values) {
            Map<String, String> tags = first.computeIfAbsent(value.name(), name -> value.tags());
            value.tags().forEach((tag, label) -> {
                if (!label.equals(tags.get(tag)) && SENSOR_TAG.matcher(tag).matches()) {
                    mixedBy.putIfAbsent(value.name(), tag);
                }
            });
        }
        values.stream()
                .filter(value -> mixedBy.containsKey(value.name()))
                .forEach(
                        value -> faults.putIfAbsent(
                                value.line(),
                                "the tag " + mixedBy.get(value.name())
                                        + " tells several sensors apart, and all would go to "
                                        + JsonInput.quoted(value.name().channel()) + " of "
                                        + JsonInput.quoted(value.name().asset())
                                        + ". Name them by the tags asset and channel; on a bridge, give asset-field or channel-field"));
    }

    private List<Value> values(Message message, int line, LineProtocol.Point point, DecodedReadings into) {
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
        List<Value> values = new ArrayList<>();
        fields.forEach((field, value) -> {
            Name usual = new Name(asset, field.equals("value") ? lone : field);
            Name name = naming == null ? usual : naming.name(message, point, field, usual);
            if (name != null) {
                values.add(new Value(line, name, tags, time, good ? value : Double.NaN));
            }
        });
        return values;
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
