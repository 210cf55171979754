package org.ropetwin.ingest.live.payload;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.mechanics.BadInputException;

/** Our own JSON for wire breaks: one, a list of them, or one to a line. */
public final class JsonBreaks {
    private static final String TOPIC = "breaks";
    private static final Pattern KEY = Pattern.compile("\"(position[^\"]{0,10}|broken)\"\\s{0,20}:");

    private JsonBreaks() {}

    /** A counter's channel may be called {@code breaks} too. Its readings have none of these keys. */
    static boolean is(Message message) {
        return TOPIC.equals(message.channel())
                && KEY.matcher(new String(message.payload(), StandardCharsets.ISO_8859_1))
                        .find();
    }

    public static void decode(Message message, DecodedReadings into) {
        String asset = message.requireAsset();
        JsonInput.eachTree(message.payload(), tree -> {
            Fields fields = new Fields("", tree).allow("time", "position", "segment", "broken", "id");
            if (!fields.has("position") && !fields.has("broken")) {
                throw fields.error("position", "is missing. If it is not known, give broken");
            }
            long time = JsonInput.time(fields.text("time"), "time", Times.SECOND);
            into.addBreak(asset, ((ObjectNode) tree).put("time", Times.text(time)));
        });
        if (into.breaks().isEmpty()) {
            throw new BadInputException(
                    "the payload holds no breaks. Send such as {\"time\": ..., \"position\": \"12.5 m\"}");
        }
    }
}
