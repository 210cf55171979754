package org.ropetwin.ingest.upload;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.mechanics.BadInputException;

/** What files are uploaded to: one rope, or a structure with its ropes. */
public final class UploadTarget {
    private final Asset twin;
    private final @Nullable String structure;
    private final List<Asset> ropes;
    private final Set<String> retired;
    private final Map<String, Inlet> inlets = new LinkedHashMap<>();

    private UploadTarget(
            Asset twin, @Nullable String structure, List<Asset> ropes, Set<String> retired, boolean replay) {
        this.twin = twin;
        this.structure = structure;
        this.ropes = ropes;
        this.retired = retired;
        add("", twin, replay);
        ropes.forEach(rope -> add(rope.id() + "/", rope, replay));
    }

    private void add(String prefix, Asset owner, boolean replay) {
        for (Channel channel : owner.sensors()) {
            if (replay || !channel.fromStructure()) {
                inlets.put(prefix + channel.name(), new Inlet(prefix + channel.name(), owner, channel));
            }
        }
    }

    public static UploadTarget rope(Asset rope) {
        return new UploadTarget(rope, null, List.of(), Set.of(), false);
    }

    /** A copy of a rope has no structure to ask, so it takes that one's channels from the file as well. */
    public static UploadTarget replay(Asset rope) {
        return new UploadTarget(rope, null, List.of(), Set.of(), true);
    }

    /** {@code retired} has the ids of those ropes that take no more readings. */
    public static UploadTarget structure(String name, Asset twin, List<Asset> ropes, Set<String> retired) {
        return new UploadTarget(twin, name, ropes, retired, false);
    }

    /** The rope, or the structure itself. */
    public Asset twin() {
        return twin;
    }

    /** Null for an upload to one rope. */
    public @Nullable String structure() {
        return structure;
    }

    public String name() {
        return structure == null ? twin.id() : structure;
    }

    public List<Asset> ropes() {
        return ropes;
    }

    /** The channels that take readings. */
    public List<Inlet> inlets() {
        return inlets.values().stream().filter(inlet -> !isRetired(inlet)).toList();
    }

    boolean isRetired(Inlet inlet) {
        return retired.contains(inlet.twin().id());
    }

    /** The names that need no map: its own channels, then the ids of its ropes for their governing channels. */
    Map<String, Inlet> plainNames() {
        Map<String, Inlet> names = new LinkedHashMap<>();
        inlets.values().stream()
                .filter(inlet -> inlet.twin().id().equals(twin.id()))
                .forEach(inlet -> names.put(inlet.label(), inlet));
        for (Asset rope : ropes) {
            rope.loadChannel()
                    .map(load -> inlets.get(rope.id() + "/" + load))
                    .ifPresent(inlet -> names.putIfAbsent(rope.id(), inlet));
        }
        return names;
    }

    /** @throws BadInputException naming the nearest channel, if there is none like this */
    Inlet inlet(String written) {
        Inlet inlet =
                inlets.containsKey(written) ? inlets.get(written) : plainNames().get(written);
        if (inlet != null) {
            return inlet;
        }
        List<Inlet> alike = Stream.of(inlets, plainNames())
                .flatMap(names -> names.entrySet().stream())
                .filter(name -> name.getKey().equalsIgnoreCase(written))
                .map(Map.Entry::getValue)
                .distinct()
                .toList();
        if (alike.size() == 1) {
            return alike.get(0);
        }
        Channel borrowed = twin.channels().get(written);
        throw new BadInputException(
                borrowed != null
                        ? "'" + written + "' comes from the structure " + twin.structure() + ". Upload it there"
                        : name() + " has no channel '" + written + "'. " + Spelling.suggest(written, inlets.keySet()));
    }
}
