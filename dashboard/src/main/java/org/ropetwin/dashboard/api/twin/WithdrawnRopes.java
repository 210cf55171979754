package org.ropetwin.dashboard.api.twin;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;

/** Reads which ropes a withdrawal that is posted to their structure is for. */
final class WithdrawnRopes {
    private WithdrawnRopes() {}

    /** {@code assets} is a list of ids, or {@code all}: every rope that has readings of its own on the channel. */
    static List<String> read(Fields withdrawal, StructureTwins.Found structure, @Nullable String channel) {
        JsonNode given = withdrawal.node().path("assets");
        if (given.isValueNode() && given.asText().equals("all")) {
            return all(withdrawal, structure, channel);
        }
        if (!given.isArray() || given.isEmpty()) {
            throw withdrawal.error("assets", "must be a list of ids, as in [stay-1, stay-2], or 'all'");
        }
        Map<String, Asset> members = new TreeMap<>();
        structure.ropes().forEach(rope -> members.put(rope.id(), rope));
        Set<String> named = new TreeSet<>();
        for (JsonNode item : given) {
            Asset rope = members.get(item.asText());
            if (rope == null) {
                throw withdrawal.error(
                        "assets",
                        "'" + item.asText() + "' is not a rope of " + structure.name() + ". "
                                + Spelling.suggest(item.asText(), members.keySet()));
            }
            if (channel != null && rope.channel(channel).fromStructure()) {
                throw withdrawal.error(
                        "assets",
                        rope.id() + " takes " + channel + " from the structure, so it follows by itself. Leave it out");
            }
            named.add(rope.id());
        }
        return List.copyOf(named);
    }

    private static List<String> all(Fields withdrawal, StructureTwins.Found structure, @Nullable String channel) {
        List<String> ropes = structure.ropes().stream()
                .filter(rope -> channel == null || ownChannels(rope).anyMatch(channel::equals))
                .map(Asset::id)
                .toList();
        if (channel != null && ropes.isEmpty() && !structure.own().channels().containsKey(channel)) {
            Set<String> known = new TreeSet<>(structure.own().channels().keySet());
            structure.ropes().stream().flatMap(WithdrawnRopes::ownChannels).forEach(known::add);
            throw withdrawal.error(
                    "channel",
                    "neither the structure nor a rope of it has a channel '" + channel + "'. "
                            + Spelling.suggest(channel, known));
        }
        return ropes;
    }

    private static Stream<String> ownChannels(Asset rope) {
        return rope.channels().values().stream()
                .filter(channel -> !channel.fromStructure())
                .map(Channel::name);
    }
}
