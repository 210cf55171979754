package org.ropetwin.core.fleet;

import java.util.List;
import java.util.Optional;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.Structures;

/** Checks ropes and their structure against each other. Either may be defined first, so a mismatch is only a warning. */
public final class SharedThermometers {
    private static final int MOST_NAMED = 6;

    private SharedThermometers() {}

    /** One for each channel that the rope takes from a structure which does not have it. */
    public static List<String> warningsForRope(Asset rope, Fleet fleet) {
        String name = rope.structure();
        if (name == null || rope.channels().values().stream().noneMatch(Channel::isShared)) {
            return List.of();
        }
        Optional<Asset> structure = fleet.asset(Structures.key(name));
        List<String> offered = structure.map(SharedThermometers::thermometers).orElse(List.of());
        return rope.channels().values().stream()
                .filter(channel -> channel.isShared() && !offered.contains(channel.name()))
                .map(channel -> "channels." + channel.name() + ": the structure '" + name + "' has no "
                        + (channel.measures() == Channel.Measures.WIND_SPEED ? "wind speed" : "thermometer") + " '"
                        + channel.name()
                        + "', so this channel gets no readings. "
                        + (offered.isEmpty()
                                ? "Add it to the structure's definition."
                                : "It has " + String.join(", ", offered) + "."))
                .toList();
    }

    /** One for each thermometer that its ropes count on, and that this definition lacks. */
    public static List<String> warningsForStructure(Asset structure, List<Asset> ropes) {
        return ropes.stream()
                .flatMap(rope -> rope.channels().values().stream())
                .filter(Channel::isShared)
                .map(Channel::name)
                .distinct()
                .filter(name -> !thermometers(structure).contains(name))
                .map(name -> "channels: there is no thermometer '" + name
                        + "', so the ropes that take it from here get no readings on it: " + some(users(ropes, name))
                        + ".")
                .toList();
    }

    private static List<String> thermometers(Asset structure) {
        return Channel.Measures.SHARED.stream()
                .flatMap(measures -> structure.channels(measures).stream())
                .map(Channel::name)
                .toList();
    }

    /** The ids of the ropes that take this channel from their structure. */
    public static List<String> users(List<Asset> ropes, String channel) {
        return ropes.stream()
                .filter(rope -> rope.channels().containsKey(channel)
                        && rope.channel(channel).isShared())
                .map(Asset::id)
                .toList();
    }

    public static String some(List<String> ids) {
        return String.join(", ", ids.subList(0, Math.min(MOST_NAMED, ids.size())))
                + (ids.size() > MOST_NAMED ? " and " + (ids.size() - MOST_NAMED) + " more" : "");
    }
}
