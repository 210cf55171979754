package org.ropetwin.ingest.live.payload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.ingest.live.payload.SparkplugPayload.Kind;
import org.ropetwin.ingest.live.payload.SparkplugPayload.Metric;
import org.ropetwin.mechanics.BadInputException;

/**
 * Sparkplug B: the device, or else the edge node, is the asset, and a metric is a channel. Only a birth gives aliases,
 * types and units, and a node behind a broker does not repeat it when we restart, so births are stored.
 */
public final class Sparkplug {
    public static final String ROOT = "spBv1.0/";

    private static final int FORMAT = 1;
    private static final int LARGEST_BIRTH = 1 << 19;
    private static final Pattern HOUSEKEEPING =
            Pattern.compile("bdSeq|(Node Control|Device Control|Node Info|Device Info|Properties)/.*");

    private final SharedTable births;
    private final Map<String, JsonNode> beingStored = new ConcurrentHashMap<>();

    private final Set<String> setAside = ConcurrentHashMap.newKeySet();

    public Sparkplug(SharedTable births) {
        this.births = births;
    }

    static @Nullable String asset(String topic) {
        String[] levels = topic.split("/", -1);
        return levels.length == 4 || levels.length == 5 ? levels[levels.length - 1] : null;
    }

    /** Deaths, commands and host states hold no readings. */
    public static boolean holdsNoReadings(String topic) {
        return topic.startsWith(ROOT) && topic.matches("spBv1\\.0/(STATE/[^/]*|[^/]+/[ND](DEATH|CMD)/.*)");
    }

    /** For a message as it arrives. {@code onExplained} is told of a birth that explains data which was set aside. */
    public Decoder live(SparkplugWatch.Standing standing, Runnable onExplained) {
        return (message, into) -> {
            String sender = sender(message);
            SparkplugPayload payload = new SparkplugPayload(message.payload());
            if (isBirth(message)) {
                JsonNode birth = remember(sender, payload, standing, into);
                read(message, payload, birth, null, into);
                if (setAside.remove(sender) && birth.path("explainsFrom").asLong() < into.arrival()) {
                    onExplained.run();
                }
                return;
            }
            JsonNode birth = recall(sender);
            SparkplugWatch.Doubt doubt = standing.doubt();
            boolean stale =
                    doubt != null && !birth.isMissingNode() && birth.path("at").asLong() < doubt.since();
            String problem = doubt == null || !stale
                    ? null
                    : "the aliases of " + sender + " may have changed, since " + doubt.why()
                            + " and no birth has come since. Have the node send its birth again; on a bridge, rebirth: true asks for it";
            if (!read(message, payload, birth, problem, into)) {
                setAside.add(sender);
                standing.askForBirth().run();
            }
        };
    }

    /** For a refused message. {@code named} is the user's word that the latest birth is the right one. */
    public Decoder again(boolean named) {
        return (message, into) -> {
            JsonNode birth = recall(sender(message));
            boolean explained = into.arrival() >= birth.path("explainsFrom").asLong(Times.END)
                    && into.arrival() < birth.path("at").asLong();
            SparkplugPayload payload = new SparkplugPayload(message.payload());
            read(
                    message,
                    payload,
                    isBirth(message) ? declared(payload) : birth,
                    named || explained || isBirth(message)
                            ? null
                            : "no birth is known to hold for this message. It is sent again only by its id, which reads it with the latest birth",
                    into);
        };
    }

    private static boolean isBirth(Message message) {
        return message.topic().split("/", 4)[2].endsWith("BIRTH");
    }

    private static String sender(Message message) {
        String[] levels = message.topic().split("/", 4);
        if (message.asset() == null || levels.length < 4 || !levels[2].matches("[ND](BIRTH|DATA)")) {
            throw new BadInputException("topic: '" + message.topic() + "' is not " + ROOT
                    + "{group}/{NBIRTH, NDATA, DBIRTH or DDATA}/{node}[/{device}]");
        }
        return levels[1] + "/" + levels[3];
    }

    /** With a {@code doubt}, only metrics that have their names are read. Gives false if any was set aside for want of a birth. */
    private static boolean read(
            Message message, SparkplugPayload payload, JsonNode birth, @Nullable String doubt, DecodedReadings into) {
        String unborn = null;
        List<String> compound = new ArrayList<>();
        for (Metric metric : payload.metrics) {
            String name = metric.name != null && !metric.name.isEmpty()
                    ? metric.name
                    : doubt != null
                            ? null
                            : birth.path("aliases")
                                    .path(Long.toString(metric.alias))
                                    .textValue();
            if (name == null) {
                unborn = unborn != null
                        ? unborn
                        : doubt != null
                                ? doubt
                                : "alias " + metric.alias + " is in no birth that " + sender(message)
                                        + " has sent. Have the node send its birth again";
                continue;
            }
            JsonNode declared = birth.path("metrics").path(name);
            int type = metric.type != 0 ? metric.type : declared.path("type").asInt();
            if (metric.kind == Kind.COMPOUND) {
                compound.add(name);
            } else if (type <= 10
                    && metric.kind != Kind.TEXT_OR_FLAG
                    && !HOUSEKEEPING.matcher(name).matches()) {
                long millis = metric.millis != SparkplugPayload.ABSENT ? metric.millis : payload.millis;
                long time = millis == SparkplugPayload.ABSENT
                        ? into.stamp()
                        : Math.max(0, Math.min(millis, Times.END / 1000)) * 1000;
                into.add(
                        message.requireAsset(),
                        name,
                        metric.unit != null
                                ? metric.unit
                                : declared.path("unit").textValue(),
                        time,
                        value(metric, name, type));
            }
        }
        if (!compound.isEmpty()) {
            into.unreadable(
                    "Sparkplug B: arrays, data sets and templates are not read. Send these as numbers: "
                            + String.join(", ", compound),
                    new Message(
                            message.source(),
                            message.topic(),
                            message.asset(),
                            null,
                            Message.EXCERPT,
                            message.payload()));
        }
        if (unborn != null) {
            into.unreadable("Sparkplug B: " + unborn, message);
        }
        return unborn == null;
    }

    /** Whole numbers travel unsigned, so only the type says whether one is negative. */
    private static double value(Metric metric, String name, int type) {
        if (metric.missing || !metric.good || metric.kind == Kind.NONE) {
            return Double.NaN;
        }
        long whole = metric.whole;
        return metric.kind == Kind.REAL
                ? metric.real
                : switch (type) {
                    case 1 -> (byte) whole;
                    case 2 -> (short) whole;
                    case 3 -> (int) whole;
                    case 4 -> (double) whole;
                    case 5 -> (double) (whole & 0xFF);
                    case 6 -> (double) (whole & 0xFFFF);
                    case 7 -> (double) (whole & 0xFFFFFFFFL);
                    case 8 -> whole < 0 ? (double) whole + 0x1p64 : (double) whole;
                    default ->
                        throw new BadInputException("Sparkplug B: no integer type is known for '" + name
                                + "'. Have the node send its birth again");
                };
    }

    private JsonNode recall(String sender) {
        JsonNode birth = beingStored.get(sender);
        return birth != null
                ? birth
                : births.get(sender)
                        .filter(stored -> stored.path("format").asInt() == FORMAT)
                        .orElseGet(Json.MAPPER::missingNode);
    }

    private static ObjectNode declared(SparkplugPayload payload) {
        ObjectNode birth = Json.MAPPER.createObjectNode().put("format", FORMAT);
        ObjectNode aliases = birth.putObject("aliases");
        ObjectNode metrics = birth.putObject("metrics");
        for (Metric metric : payload.metrics) {
            if (metric.name != null) {
                metrics.putObject(metric.name).put("type", metric.type).put("unit", metric.unit);
                if (metric.alias != SparkplugPayload.ABSENT) {
                    aliases.put(Long.toString(metric.alias), metric.name);
                }
            }
        }
        return birth;
    }

    /** A birth is kept with when it came, and from when it explains the data that was set aside before it. */
    private JsonNode remember(
            String sender, SparkplugPayload payload, SparkplugWatch.Standing standing, DecodedReadings into) {
        ObjectNode birth = declared(payload);
        JsonNode earlier = recall(sender);
        boolean alike = !earlier.isMissingNode()
                && earlier.path("aliases").properties().stream().allMatch(alias -> {
                    String name = alias.getValue().asText();
                    return birth.path("aliases").path(alias.getKey()).asText().equals(name)
                            && birth.path("metrics").path(name).path("type").asInt()
                                    == earlier.path("metrics")
                                            .path(name)
                                            .path("type")
                                            .asInt()
                            && birth.path("metrics")
                                    .path(name)
                                    .path("unit")
                                    .asText("")
                                    .equals(earlier.path("metrics")
                                            .path(name)
                                            .path("unit")
                                            .asText(""));
                });
        long since = Math.min(standing.vouchedSince(), alike ? standing.connectedSince() : Times.END);
        birth.put("at", into.arrival())
                .put("explainsFrom", Math.max(since, earlier.path("at").asLong()));
        if (Json.bytes(birth).length > LARGEST_BIRTH) {
            throw new BadInputException("Sparkplug B: the birth of " + sender
                    + " declares too many metrics. Give each rope a device of its own");
        }
        beingStored.put(sender, birth);
        into.pending().add(births.put(sender, birth).thenRun(() -> beingStored.remove(sender, birth)));
        return birth;
    }
}
