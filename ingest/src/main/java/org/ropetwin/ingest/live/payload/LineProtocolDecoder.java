package org.ropetwin.ingest.live.payload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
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

    /** The precision of InfluxDB 3 that goes by the size of each timestamp. */
    public static final String AUTO = "auto";

    public record Name(String asset, String channel) {}

    /** Says where a field goes, given where it would by the rules above. Null leaves it out. */
    @FunctionalInterface
    public interface Naming {
        @Nullable
        Name name(Message message, LineProtocol.Point point, String field, Name usual);
    }

    private record Value(int line, Name name, SensorTags.Sample sample) {}

    private static final String QUALITY = "Quality";
    private static final String CURE = "Send good or bad in its place, or give it another name if it is something else";
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

    private final @Nullable Naming naming;
    private final String precision;
    private final long stepNanos;

    public LineProtocolDecoder(String precision) {
        this(precision, null);
    }

    public LineProtocolDecoder(String precision, @Nullable Naming naming) {
        this.naming = naming;
        this.precision = precision;
        stepNanos = PRECISIONS.getOrDefault(precision, 1L);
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
        IntFunction<String> record =
                first -> String.join("\n", lines.subList(first, first + LineProtocol.span(lines, first)));
        for (int i = 0; i < lines.size(); ) {
            int line = i;
            int span = LineProtocol.span(lines, line);
            i += span;
            try {
                LineProtocol.parse(span == 1 ? lines.get(line) : record.apply(line))
                        .ifPresent(point -> values.addAll(values(message, line, point, into)));
            } catch (BadInputException e) {
                faults.put(line, String.valueOf(e.getMessage()));
            }
        }
        values.stream()
                .collect(Collectors.groupingBy(Value::name, LinkedHashMap::new, Collectors.toList()))
                .forEach((name, series) -> add(name, series, faults, into));
        if (!faults.isEmpty()) {
            String bad = faults.keySet().stream()
                    .map(line -> record.apply(line) + "\n")
                    .collect(Collectors.joining());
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
    private static void add(Name name, List<Value> series, Map<Integer, String> faults, DecodedReadings into) {
        List<SensorTags.Sample> samples = series.stream().map(Value::sample).toList();
        String tag = samples.size() > 1
                ? SensorTags.mixing(name.asset(), name.channel(), samples, into).orElse(null)
                : null;
        if (tag == null) {
            samples.forEach(sample ->
                    into.add(name.asset(), name.channel(), sample.tags().get("unit"), sample.time(), sample.value()));
            return;
        }
        String why = "the tag " + tag + " tells several sensors apart, and all would go to "
                + JsonInput.quoted(name.channel()) + " of " + JsonInput.quoted(name.asset())
                + ". Name them by the tags asset and channel; on a bridge, give asset-field or channel-field";
        series.forEach(value -> faults.putIfAbsent(value.line(), why));
    }

    private List<Value> values(Message message, int line, LineProtocol.Point point, DecodedReadings into) {
        Map<String, String> tags = point.tags();
        String asset = tags.getOrDefault("asset", point.measurement());
        String lone = tags.getOrDefault("channel", tags.containsKey("asset") ? point.measurement() : "value");
        Long given = point.time();
        long time = given == null ? into.stamp() : micros(given);
        Map<String, Double> fields = new LinkedHashMap<>(point.fields());
        Map<String, String> marks = new LinkedHashMap<>();
        for (Map<String, ?> part : List.of(point.texts(), tags, point.fields())) {
            part.forEach((key, mark) -> {
                // A channel may have that name.
                if (key.equalsIgnoreCase(QUALITY) && !(mark instanceof Double && into.hasChannel(asset, key))) {
                    marks.put(
                            key,
                            mark instanceof Double code
                                    ? BigDecimal.valueOf(code).toPlainString()
                                    : mark.toString());
                    fields.remove(key);
                }
            });
        }
        // Telegraf leaves out the value of a node that it could not read.
        if (fields.isEmpty()
                && naming == null
                && tags.containsKey("channel")
                && !isGood(marks, new Name(asset, lone), Double.NaN, into)) {
            fields.put("value", Double.NaN);
        }
        List<Value> values = new ArrayList<>();
        fields.forEach((field, value) -> {
            Name usual = new Name(asset, field.equals("value") ? lone : field);
            Name name = naming == null ? usual : naming.name(message, point, field, usual);
            if (name != null) {
                double judged = isGood(marks, name, value, into) ? value : Double.NaN;
                values.add(new Value(line, name, new SensorTags.Sample(tags, time, judged)));
            }
        });
        return values;
    }

    private static boolean isGood(Map<String, String> marks, Name name, double value, DecodedReadings into) {
        boolean good = true;
        for (Map.Entry<String, String> mark : marks.entrySet()) {
            String text = mark.getValue();
            // With a capital, it is OPC's own.
            boolean opc = mark.getKey().equals(QUALITY);
            if (NUMBER.matcher(text).matches()) {
                double code = Double.parseDouble(text);
                good &= !(opc && UnstatedQuality.isOpcDaFault(code))
                        && UnstatedQuality.isGood(name.asset(), name.channel(), mark.getKey(), code, value, CURE, into);
            } else if (opc || Quality.of(text, Quality.Codes.OPC_DA).isPresent()) {
                // Any other word, as in quality=raw, says nothing of the value.
                good &= QualityMark.isGood(mark.getKey(), text);
            }
        }
        return good;
    }

    /** By the bounds that InfluxDB 3 documents. */
    private static long nanosBySize(long time) {
        double size = Math.abs((double) time);
        return size < 5e9 ? 1_000_000_000L : size < 5e12 ? 1_000_000L : size < 5e15 ? 1_000L : 1L;
    }

    private long micros(long time) {
        long nanos = precision.equals(AUTO) ? nanosBySize(time) : stepNanos;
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
