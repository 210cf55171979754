package org.ropetwin.core.asset;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Spelling;
import org.ropetwin.mechanics.BadInputException;

/**
 * A position in a structure, with its segments and channels. A structure itself is one with channels and no segments.
 *
 * @param definition as the user wrote it; this is what is stored
 * @param drawing x1, y1, x2, y2 in metres
 * @param sections what each mechanism has read from its key
 */
public record Asset(
        String id,
        Kind kind,
        String name,
        boolean simulated,
        @Nullable String structure,
        List<String> neighbours,
        @Nullable List<Double> drawing,
        List<Segment> segments,
        Map<String, Channel> channels,
        Limits limits,

        @Nullable ConductorSpec conductor,
        Map<AssetSection<?>, Optional<?>> sections,
        JsonNode definition) {

    public enum Kind {
        STAY_CABLE,
        MOORING_LINE,
        HOIST_ROPE,
        CONDUCTOR,
        BRIDGE,
        FLOATER,
        /** Any other structure. */
        OTHER;

        public static final List<Kind> OF_ROPES = List.of(STAY_CABLE, MOORING_LINE, HOIST_ROPE, CONDUCTOR);
        public static final List<Kind> OF_STRUCTURES = List.of(BRIDGE, FLOATER, OTHER);

        static Kind read(Fields fields, List<Kind> allowed) {
            List<String> words = allowed.stream().map(Fields::word).toList();
            return allowed.get(words.indexOf(fields.oneOf("kind", words)));
        }
    }

    public boolean isStructure() {
        return segments.isEmpty();
    }

    /**
     * The channel of this name.
     *
     * @throws BadInputException naming the channels that there are
     */
    public Channel channel(String name) {
        Channel channel = channels.get(name);
        if (channel == null) {
            throw new BadInputException("channel: " + (isStructure() ? name() : id) + " has no channel '" + name + "'. "
                    + Spelling.suggest(name, channels.keySet()));
        }
        return channel;
    }

    /** For a channel that comes from the structure. */
    public String whyNotSentHere(String channel) {
        if (isStructure()) {
            return "channel: '" + channel + "' is worked out from the motion of " + name
                    + ". Send to the motion's own channels";
        }
        return channel(channel).isEstimated()
                ? "channel: '" + channel + "' is estimated from the motion of " + structure
                        + ". Send the motion to that structure, or give a load cell a channel of its own"
                : "channel: " + id + " takes '" + channel + "' from its structure. Send the readings to the structure "
                        + structure;
    }

    public Segment segment(String name) {
        return segments.stream()
                .filter(segment -> segment.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("segment: " + id + " has no segment '" + name + "'. "
                        + Spelling.suggest(
                                name, segments.stream().map(Segment::name).toList())));
    }

    public List<Channel> channels(Channel.Measures measures) {
        return channels.values().stream()
                .filter(channel -> channel.measures() == measures)
                .toList();
    }

    @SuppressWarnings("unchecked") // The parser files each value under the section that read it.
    public <S> Optional<S> section(AssetSection<S> section) {
        return (Optional<S>) sections.getOrDefault(section, Optional.empty());
    }

    /** The channel that governs the first segment which has one. */
    public Optional<String> loadChannel() {
        return segments.stream().map(Segment::channel).filter(Objects::nonNull).findFirst();
    }

    /** Those that can be sent to, and a structure's thermometers. */
    public List<Channel> sensors() {
        return channels.values().stream()
                .filter(channel -> !channel.isEstimated())
                .toList();
    }

    /** Whether a segment's cycles come from the floater's motion, for want of a sensor. */
    public boolean isEstimated(Segment segment) {
        return segment.channel() != null && channel(segment.channel()).isEstimated();
    }

    public boolean isGoverning(String channel) {
        return segments.stream().anyMatch(segment -> channel.equals(segment.channel()));
    }

    public double lengthM() {
        return segments.stream().mapToDouble(Segment::lengthM).sum();
    }
}
