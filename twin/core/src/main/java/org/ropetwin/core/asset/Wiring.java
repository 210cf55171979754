package org.ropetwin.core.asset;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.asset.Channel.Measures;
import org.ropetwin.core.units.Dimension;

/** Checks that the parts of an asset which name or need one another fit together. */
public final class Wiring {
    private Wiring() {}

    static List<String> problems(Asset asset) {
        List<String> problems = new ArrayList<>();
        List<String> loads = asset.channels().values().stream()
                .filter(channel -> channel.measures().isLoad())
                .map(Channel::name)
                .toList();
        for (Segment segment : asset.segments()) {
            if (segment.channel() != null && !loads.contains(segment.channel())) {
                problems.add("channel: '" + segment.channel() + "' is not a tension or strain channel. "
                        + Spelling.suggest(segment.channel(), loads));
            }
        }
        asset.channels()
                .values()
                .forEach(channel -> problem(asset, channel)
                        .ifPresent(problem -> problems.add("channels." + channel.name() + problem)));
        boolean noThermometer = asset.channels(Measures.TEMPERATURE).isEmpty();
        if (asset.conductor() != null && (noThermometer || loads.isEmpty())) {
            problems.add("channels: a conductor needs one that measures tension and one that measures temperature");
        }
        return problems;
    }

    static List<String> ofStructure(Collection<Channel> channels) {
        List<Measures> allowed = Stream.concat(
                        Stream.of(
                                Measures.TEMPERATURE,
                                Measures.WIND_SPEED,
                                Measures.WIND_DIRECTION,
                                Measures.ACCELERATION),
                        Measures.MOTIONS.stream())
                .toList();
        List<String> problems = new ArrayList<>();
        for (Channel channel : channels) {
            if (!allowed.contains(channel.measures())) {
                problems.add("channels." + channel.name() + ".measures: " + Fields.word(channel.measures())
                        + " belongs to a rope. A structure's channels measure "
                        + String.join(", ", allowed.stream().map(Fields::word).toList()));
            } else if (channel.fromStructure()) {
                problems.add("channels." + channel.name()
                        + ".from: is for a rope that uses this channel. Give the unit here");
            }
        }
        return problems;
    }

    /** How to mend a definition that lacks a thermometer, for the end of a message. */
    public static String orStructures(Asset asset, String name) {
        return asset.structure() == null
                ? ""
                : " To use the structure's, add the channel " + name + ": {measures: temperature, from: structure}";
    }

    private static Optional<String> problem(Asset asset, Channel channel) {
        if (Measures.MOTIONS.contains(channel.measures())) {
            return Optional.of(".measures: " + Fields.word(channel.measures())
                    + " belongs to the floater. Give the channel to the line's structure");
        }
        if (channel.fromStructure() && asset.structure() == null) {
            return Optional.of(".from: the asset names no structure. Add structure: NAME at its top");
        }
        List<String> wired = asset.segments().stream()
                .filter(Segment::hasWires)
                .map(Segment::name)
                .toList();
        if (channel.measures() == Measures.BROKEN_WIRES
                && !(channel.segment() == null ? wired.size() == 1 : wired.contains(channel.segment()))) {
            return Optional.of(
                    wired.isEmpty()
                            ? ": this asset has no rope with wires or strands to break. Remove the channel"
                            : ".segment: name the segment whose breaks it counts, one of " + String.join(", ", wired));
        }
        List<String> segments = asset.segments().stream().map(Segment::name).toList();
        if (channel.segment() != null && !segments.contains(channel.segment())) {
            return Optional.of(".segment: there is no segment '" + channel.segment() + "'. "
                    + Spelling.suggest(channel.segment(), segments));
        }
        if (asset.conductor() != null
                && channel.measures().isLoad()
                && channel.unit().dimension() != Dimension.FORCE) {
            return Optional.of(".unit: a conductor's tension must be given as a force");
        }
        String thermometer = channel.gauge() == null ? null : channel.gauge().temperatureChannel();
        List<String> thermometers =
                asset.channels(Measures.TEMPERATURE).stream().map(Channel::name).toList();
        if (thermometer != null && !thermometers.contains(thermometer)) {
            return Optional.of(".temperature-channel: '" + thermometer + "' is not a temperature channel. "
                    + Spelling.suggest(thermometer, thermometers) + orStructures(asset, thermometer));
        }
        return Optional.empty();
    }
}
