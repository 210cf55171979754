package org.ropetwin.core.asset;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.rope.Rope;

/** Checks one definition and builds the asset. */
public final class AssetParser {
    private static final String ID = "[A-Za-z0-9._-]{1,100}";
    private static final List<String> KEYS = List.of(
            "id",
            "kind",
            "name",
            "simulated",
            "structure",
            "neighbours",
            "drawing",
            "installed",
            "length",
            "rope",
            "fatigue",
            "channel",
            "segments",
            "channels",
            "limits",
            "conductor",
            "wet-weight",
            "end-load",
            "static-stiffness",
            "hydro");
    private static final int MOST_CHANNELS = 256;
    private static final int MOST_SEGMENTS = 50;

    /** Everything wrong with a definition, at once. Each message starts with its field and a colon. */
    public static final class Problems extends BadInputException {
        private static final long serialVersionUID = 1L;
        private final String[] messages;

        Problems(List<String> messages) {
            super(String.join("\n", messages));
            this.messages = messages.toArray(String[]::new);
        }

        public List<String> messages() {
            return List.of(messages);
        }
    }

    private final Fields top;
    private final List<String> problems = new ArrayList<>();

    private final List<AssetSection<?>> sections;

    private AssetParser(JsonNode definition, List<AssetSection<?>> sections) {
        top = new Fields("", definition);
        this.sections = sections;
    }

    /** Throws {@link Problems} if anything is wrong. */
    public static Asset parse(JsonNode definition, List<AssetSection<?>> sections) {
        return new AssetParser(definition, sections).asset();
    }

    /** The same for whatever a twin can be. A structure's {@code id} is its {@link Structures#key}. */
    public static Asset parseRopeOrStructure(JsonNode definition, List<AssetSection<?>> sections) {
        return Structures.isKey(definition.path("id").asText())
                ? new AssetParser(definition, List.of()).structure()
                : parse(definition, sections);
    }

    public static boolean isId(String text) {
        return text.matches(ID) && !text.matches("\\.+");
    }

    /** Notes what is wrong with one part and goes on to the next. */
    private <T> Optional<T> part(Supplier<@Nullable T> reader) {
        try {
            return Optional.ofNullable(reader.get());
        } catch (BadInputException e) {
            problems.add(String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    private void stopIfWrong() {
        if (!problems.isEmpty()) {
            throw new Problems(problems);
        }
    }

    private Asset asset() {
        part(() -> top.allow(Stream.concat(KEYS.stream(), sections.stream().map(AssetSection::key))
                .toArray(String[]::new)));
        String id = part(this::id).orElse("");
        Asset.Kind kind = part(() -> Asset.Kind.read(top, Asset.Kind.OF_ROPES)).orElse(Asset.Kind.STAY_CABLE);
        Map<String, Channel> channels = channels();
        List<Segment> segments = segments(kind, channels);
        Optional<Limits> limits = part(() -> Limits.read(top.section("limits"), kind));
        Optional<String> name = part(() -> top.optionalText("name").orElse(id));
        Optional<Boolean> simulated = part(() -> top.flag("simulated", false));
        Optional<String> structure = part(() ->
                top.optionalText("structure").filter(text -> !text.isBlank()).orElse(null));
        Optional<List<String>> neighbours =
                part(() -> top.list("neighbours").stream().map(JsonNode::asText).toList());
        Optional<List<Double>> drawing = part(this::drawing);
        Optional<ConductorSpec> conductor = part(() -> conductor(kind));
        Map<AssetSection<?>, Optional<?>> read = new LinkedHashMap<>();
        boolean sound = problems.isEmpty();
        for (AssetSection<?> section : sections) {
            if (sound || !section.needsRopes()) {
                read.put(section, part(() -> section.read(top, segments)));
            }
        }
        boolean estimated = problems.isEmpty() && EstimatedChannels.areWanted(top);
        List<Segment> downward = EstimatedChannels.downward(segments, top.node());
        Optional<Map<String, Channel>> withEstimates =
                part(() -> estimated ? EstimatedChannels.addedTo(channels, downward) : channels);
        stopIfWrong();
        Asset asset = new Asset(
                id,
                kind,
                name.orElseThrow(),
                simulated.orElseThrow(),
                structure.orElse(null),
                neighbours.orElseThrow(),
                drawing.orElse(null),
                estimated ? EstimatedChannels.governing(segments, downward) : segments,
                withEstimates.orElseThrow(),
                limits.orElseThrow(),
                conductor.orElse(null),
                Collections.unmodifiableMap(read),
                top.node());
        problems.addAll(Wiring.problems(asset));
        sections.forEach(section -> problems.addAll(section.problems(asset)));
        stopIfWrong();
        return asset;
    }

    private Asset structure() {
        part(() ->
                top.allow("id", "kind", "simulated", "channels", "limits", "motion", Display.ZONE, Display.FORCE_UNIT));
        part(() -> Display.USUAL.with(top));
        Optional<Asset.Kind> kind = part(() -> Asset.Kind.read(top, Asset.Kind.OF_STRUCTURES));
        Optional<Boolean> simulated = part(() -> top.flag("simulated", false));
        Optional<Limits> limits =
                part(() -> Limits.read(top.section("limits").allow("off-delay", "late-after"), Asset.Kind.OTHER));
        Map<String, Channel> channels = channels();
        problems.addAll(Wiring.ofStructure(channels.values()));
        stopIfWrong();
        Optional<MotionSpec> motion = part(() -> MotionSpec.read(top, channels.values()));
        Optional<Map<String, Channel>> all =
                part(() -> motion.isPresent() ? TrackChannels.addedTo(channels) : channels);
        stopIfWrong();
        String key = top.text("id");
        return new Asset(
                key,
                kind.orElseThrow(),
                Structures.name(key),
                simulated.orElseThrow(),
                Structures.name(key),
                List.of(),
                null,
                List.of(),
                all.orElseThrow(),
                limits.orElseThrow(),
                null,
                Map.of(MotionSpec.KEY, motion),
                top.node());
    }

    private String id() {
        if (!isId(top.text("id"))) {
            throw top.error("id", "'" + top.text("id") + "' must be 1 to 100 letters, digits, '.', '_' or '-'");
        }
        return top.text("id");
    }

    private Map<String, Channel> channels() {
        Map<String, Channel> channels = new LinkedHashMap<>();
        List<String> names = part(() -> top.section("channels").keys()).orElse(List.of());
        if (names.size() > MOST_CHANNELS) {
            problems.add("channels: at most " + MOST_CHANNELS + " for one asset");
            return channels;
        }
        for (String name : names) {
            if (name.isBlank() || name.length() > 200 || name.chars().anyMatch(Character::isISOControl)) {
                problems.add("channels: a name must be 1 to 200 characters, none of them a control character");
            }
            part(() -> Channel.read(name, top.section("channels").section(name)))
                    .ifPresent(channel -> channels.put(name, channel));
        }
        return Collections.unmodifiableMap(channels);
    }

    private List<Segment> segments(Asset.Kind kind, Map<String, Channel> channels) {
        boolean listed = top.has("segments");
        List<Segment> segments = new ArrayList<>();
        double startM = 0;
        long installed = part(() -> installed(top, Times.DAWN)).orElse(Times.DAWN);
        for (Fields fields : listed ? part(() -> listedSegments(kind)).orElse(List.of()) : List.of(top)) {
            if (listed) {
                part(() -> fields.allow(
                        "name",
                        "installed",
                        "length",
                        "rope",
                        "fatigue",
                        "channel",
                        "wet-weight",
                        "end-load",
                        "static-stiffness",
                        "hydro"));
            }
            String name = listed ? part(() -> segmentName(fields, segments)).orElse("") : "rope";
            double lengthM =
                    part(() -> fields.positive("length", Dimension.LENGTH)).orElse(0.0);
            Optional<Rope> rope = kind == Asset.Kind.CONDUCTOR
                    ? Optional.empty()
                    : part(() -> RopeSpec.read(required(fields, "rope")));
            Optional<FatigueSpec> fatigue =
                    rope.flatMap(known -> part(() -> FatigueSpec.read(fields.section("fatigue"), known)));
            Optional<String> channel = part(() -> fields.optionalText("channel")
                    .or(() -> top.optionalText("channel"))
                    .orElse(firstLoad(channels)));
            segments.add(new Segment(
                    segments.size(),
                    name,
                    startM,
                    lengthM,
                    rope.orElse(null),
                    fatigue.orElse(null),
                    channel.orElse(null),
                    listed ? part(() -> installed(fields, installed)).orElse(installed) : installed));
            startM += lengthM;
        }
        return List.copyOf(segments);
    }

    private static long installed(Fields fields, long otherwise) {
        return fields.has("installed") ? fields.time("installed") : otherwise;
    }

    private List<Fields> listedSegments(Asset.Kind kind) {
        List<Fields> listed = top.sections("segments");
        if (kind == Asset.Kind.CONDUCTOR || listed.isEmpty() || listed.size() > MOST_SEGMENTS) {
            throw top.error("segments", "a rope has 1 to " + MOST_SEGMENTS + " segments, and a conductor none");
        }
        for (String key : Stream.concat(Stream.of("length", "rope", "fatigue"), WaterSpec.KEYS.stream())
                .toList()) {
            if (top.has(key)) {
                throw top.error(key, "belongs inside each of the segments");
            }
        }
        return listed;
    }

    private static String segmentName(Fields fields, List<Segment> earlier) {
        String name = fields.optionalText("name").orElse("segment-" + (earlier.size() + 1));
        if (name.isBlank()
                || earlier.stream().anyMatch(segment -> segment.name().equals(name))) {
            throw fields.error("name", "each segment needs a name of its own");
        }
        return name;
    }

    private static Fields required(Fields fields, String key) {
        if (!fields.has(key)) {
            throw fields.error(key, "is missing");
        }
        return fields.section(key);
    }

    private static @Nullable String firstLoad(Map<String, Channel> channels) {
        return channels.values().stream()
                .filter(channel -> channel.measures().isLoad())
                .min(Comparator.comparing(Channel::measures))
                .map(Channel::name)
                .orElse(null);
    }

    private @Nullable List<Double> drawing() {
        if (!top.has("drawing")) {
            return null;
        }
        Fields drawing = top.section("drawing").allow("from", "to");
        List<Double> coordinates = new ArrayList<>();
        for (String end : List.of("from", "to")) {
            if (drawing.list(end).size() != 2) {
                throw drawing.error(end, "must be two lengths, such as [0 m, 80 m]");
            }
            drawing.list(end)
                    .forEach(value ->
                            coordinates.add(Units.quantity(drawing.path(end), value.asText(), Dimension.LENGTH)));
        }
        return List.copyOf(coordinates);
    }

    private @Nullable ConductorSpec conductor(Asset.Kind kind) {
        for (String key : kind == Asset.Kind.CONDUCTOR ? List.of("rope", "fatigue") : List.of("conductor")) {
            if (top.has(key)) {
                throw top.error(key, "does not apply to a " + Fields.word(kind) + ". Remove it, or change kind");
            }
        }
        return kind == Asset.Kind.CONDUCTOR ? ConductorSpec.read(required(top, "conductor")) : null;
    }
}
