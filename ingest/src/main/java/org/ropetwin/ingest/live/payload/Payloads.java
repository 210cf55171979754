package org.ropetwin.ingest.live.payload;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.BadInputException;

/** Tells a binary block, our JSON, SenML and a bare number apart by their content. */
public final class Payloads {
    private static final int LONGEST_NUMBER = 200;

    private Payloads() {}

    public static void decode(Message message, DecodedReadings into) {
        String asset = message.requireAsset();
        byte[] payload = message.payload();
        int first = 0;
        while (first < payload.length && payload[first] <= ' ' && payload[first] > 0) {
            first++;
        }
        if (first == payload.length) {
            throw new BadInputException("the payload is empty");
        }
        if (BinaryBlock.is(payload)) {
            BinaryBlock.decode(message, into);
        } else if (JsonBreaks.is(message)) {
            JsonBreaks.decode(message, into);
        } else if (payload[first] == '{' || payload[first] == '[' || payload[first] == (byte) 0xEF) {
            JsonInput.eachObject(payload, new Items(message, into));
        } else {
            String text = new String(payload, 0, Math.min(payload.length, LONGEST_NUMBER), UTF_8);
            // Firmware often sends the zero that ends a C string.
            text = payload.length > LONGEST_NUMBER
                    ? text + "..."
                    : text.endsWith("\0") ? text.substring(0, text.length() - 1) : text;
            double value = JsonInput.number(text, "the payload is malformed: not JSON, a number or a binary block: ");
            into.add(asset, message.requireChannel(), null, into.stamp(), value);
        }
    }

    private static final class Items implements JsonInput.Item {
        private final Message message;
        private final DecodedReadings into;
        private @Nullable SenMl pack;

        Items(Message message, DecodedReadings into) {
            this.message = message;
            this.into = into;
        }

        @Override
        public void read(JsonParser json, int index) throws IOException {
            String key = json.nextFieldName();
            if (index <= 0) {
                pack = index == 0 && key != null && SenMl.LABELS.contains(key) ? new SenMl(message, into) : null;
            }
            if (pack == null) {
                JsonReadings.read(json, message, into);
            } else {
                pack.read(json);
            }
        }
    }
}
