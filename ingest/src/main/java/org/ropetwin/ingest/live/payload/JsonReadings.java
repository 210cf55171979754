package org.ropetwin.ingest.live.payload;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.Times;
import org.ropetwin.mechanics.BadInputException;

/** Our own JSON: one reading, a block, or a list of those. */
public final class JsonReadings {
    private static final List<String> KEYS = List.of("channel", "time", "value", "values", "rateHz", "unit", "quality");
    private static final long UNTIMED = Long.MIN_VALUE;

    private JsonReadings() {}

    /** Starts on the object's first key, or on its end if it has none. */
    static void read(JsonParser json, Message message, DecodedReadings into) throws IOException {
        String channel = message.channel();
        String unit = null;
        long time = UNTIMED;
        boolean single = false;
        boolean good = true;
        double value = 0;
        double rateHz = Double.NaN;
        double[] values = null;
        for (; json.currentToken() == JsonToken.FIELD_NAME; json.nextToken()) {
            String key = json.currentName();
            json.nextToken();
            switch (key) {
                case "time" -> time = JsonInput.time(json, key, Times.SECOND);
                case "value" -> {
                    value = JsonInput.number(json, key);
                    single = true;
                }
                case "values" -> values = JsonInput.numbers(json, key);
                case "rateHz" -> rateHz = JsonInput.number(json, key);
                case "quality" ->
                    good = json.currentToken() == JsonToken.VALUE_NULL || QualityMark.isGood(key, json.getText());
                case "position", "broken" ->
                    throw new BadInputException(
                            key + ": belongs to a wire break, which goes to the asset's topic or route 'breaks'");
                case "unit" -> unit = JsonInput.text(json, key);
                case "channel" -> channel = JsonInput.text(json, key);
                // A misspelt time must not pass for a reading that has none.
                default -> throw new BadInputException(key + ": unknown key. " + Spelling.suggest(key, KEYS));
            }
        }
        if (channel == null) {
            channel = message.requireChannel();
        } else if (message.channel() != null && !channel.equals(message.channel())) {
            throw new BadInputException(
                    "channel: the reading says '" + channel + "' but was sent to '" + message.channel() + "'");
        }
        if (single == (values != null)) {
            throw new BadInputException("value: give either value, or values with rateHz");
        }
        if (!good) {
            value = Double.NaN;
            Arrays.fill(values == null ? new double[0] : values, Double.NaN);
        }
        if (values == null) {
            if (Double.isNaN(rateHz)) {
                into.add(message.requireAsset(), channel, unit, time == UNTIMED ? into.stamp() : time, value);
                return;
            }
            values = new double[] {value};
        }
        if (time == UNTIMED) {
            throw new BadInputException("time: is missing. A block needs the time of its first value");
        }
        if (Double.isNaN(rateHz)) {
            throw new BadInputException("rateHz: is missing. A block needs its sample rate");
        }
        into.block(message.requireAsset(), channel, unit, time, rateHz, values);
    }

    public static byte[] write(List<ChannelReading> readings) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JsonInput.FACTORY.createGenerator(bytes)) {
            json.writeStartArray();
            for (ChannelReading reading : readings) {
                Samples samples = reading.samples();
                boolean block = reading.rateHz() > 0;
                for (int i = 0; i < (block ? 1 : samples.size()); i++) {
                    json.writeStartObject();
                    json.writeStringField("channel", reading.channel());
                    json.writeStringField("time", Times.text(samples.times()[i]));
                    if (reading.unit() != null) {
                        json.writeStringField("unit", reading.unit());
                    }
                    if (block) {
                        json.writeNumberField("rateHz", reading.rateHz());
                        json.writeFieldName("values");
                        json.writeArray(samples.values(), 0, samples.size());
                    } else {
                        json.writeNumberField("value", samples.values()[i]);
                    }
                    json.writeEndObject();
                }
            }
            json.writeEndArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
