package org.ropetwin.core.asset;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.discard.RuleSet;
import org.ropetwin.mechanics.BadInputException;

/**
 * A position in a structure, with its segments and channels. Read one with {@link AssetFile}.
 *
 * @param definition as the user wrote it; this is what is stored
 * @param drawing x1, y1, x2, y2 in metres
 * @param sockets by end, a or b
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
        List<RuleSet> discardRules,
        Map<String, SocketSpec> sockets,
        @Nullable ConductorSpec conductor,
        @Nullable VibrationSpec vibration,
        @Nullable BaselineForce baseline,
        JsonNode definition) {

    public enum Kind {
        STAY_CABLE,
        MOORING_LINE,
        HOIST_ROPE,
        CONDUCTOR
    }

    /**
     * The channel of this name.
     *
     * @throws BadInputException naming the channels that there are
     */
    public Channel channel(String name) {
        Channel channel = channels.get(name);
        if (channel == null) {
            throw new BadInputException(
                    "channel: " + id + " has no channel '" + name + "'. " + Spelling.suggest(name, channels.keySet()));
        }
        return channel;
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

    public double lengthM() {
        return segments.stream().mapToDouble(Segment::lengthM).sum();
    }
}
