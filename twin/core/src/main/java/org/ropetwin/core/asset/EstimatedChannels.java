package org.ropetwin.core.asset;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.mechanics.BadInputException;

/** The channels that a mooring line is given for the tension that its floater's motion implies. Nobody sends to them. */
public final class EstimatedChannels {
    private static final String PREFIX = "estimated-";

    /** The stations' own names are those of the events that fill them. */
    public static final String MEAN = PREFIX + "mean";

    public static final String FAIRLEAD = PREFIX + "fairlead";
    public static final String TOUCHDOWN = PREFIX + "touchdown";
    public static final String ANCHOR = PREFIX + "anchor";

    /** A model has no faults of a sensor. Whatever it gives is counted, so that an absurd tension shows. */
    static final Channel.Checks UNCHECKED =
            new Channel.Checks(null, -1e12, 1e12, Double.NEGATIVE_INFINITY, 1e12, 1e10, null, true);

    private EstimatedChannels() {}

    public static String of(String station) {
        return PREFIX + station;
    }

    public static boolean isStation(@Nullable String channel) {
        return channel != null && (channel.equals(FAIRLEAD) || channel.startsWith(PREFIX + "joint-"));
    }

    public static String station(String channel) {
        return channel.substring(PREFIX.length());
    }

    static boolean areWanted(Fields top) {
        return top.has("mooring")
                && top.optionalText("structure").filter(name -> !name.isBlank()).isPresent();
    }

    public static boolean areIn(Asset asset) {
        Channel mean = asset.channels().get(MEAN);
        return mean != null && mean.isEstimated();
    }

    /** The asset's segments, from the fairlead down. */
    public static List<Segment> downward(List<Segment> segments, JsonNode definition) {
        List<Segment> ordered = new ArrayList<>(segments);
        if (definition.path("mooring").path("start").asText().strip().equalsIgnoreCase("anchor")) {
            Collections.reverse(ordered);
        }
        return ordered;
    }

    /** At a segment's end toward the fairlead. */
    public static String above(Asset asset, Segment segment) {
        return at(place(asset, segment), asset.segments().size());
    }

    public static String below(Asset asset, Segment segment) {
        return at(place(asset, segment) + 1, asset.segments().size());
    }

    private static int place(Asset asset, Segment segment) {
        return downward(asset.segments(), asset.definition()).get(0).index() == 0
                ? segment.index()
                : asset.segments().size() - 1 - segment.index();
    }

    private static String at(int joint, int segments) {
        return joint == 0 ? FAIRLEAD : joint == segments ? ANCHOR : PREFIX + "joint-" + joint;
    }

    static Map<String, Channel> addedTo(Map<String, Channel> own, List<Segment> downward) {
        Map<String, Channel> all = new LinkedHashMap<>(own);
        BiConsumer<String, Segment> add = (name, under) -> {
            if (all.put(
                            name,
                            new Channel(
                                    name,
                                    Channel.Measures.TENSION,
                                    Units.unit("unit", "N", Dimension.FORCE),
                                    UNCHECKED,
                                    null,
                                    under.name(),
                                    null,
                                    true))
                    != null) {
                throw new BadInputException("channels." + name
                        + ": that name is kept for the tension estimated from motion. Choose another");
            }
        };
        for (int i = 0; i < downward.size(); i++) {
            add.accept(at(i, downward.size()), downward.get(i));
        }
        add.accept(TOUCHDOWN, downward.get(downward.size() - 1));
        add.accept(ANCHOR, downward.get(downward.size() - 1));
        add.accept(MEAN, downward.get(0));
        return Collections.unmodifiableMap(all);
    }

    /** A segment that no sensor governs goes by the estimate at its upper end. */
    static List<Segment> governing(List<Segment> segments, List<Segment> downward) {
        return segments.stream()
                .map(each -> each.channel() != null
                        ? each
                        : new Segment(
                                each.index(),
                                each.name(),
                                each.startM(),
                                each.lengthM(),
                                each.rope(),
                                each.fatigue(),
                                at(downward.indexOf(each), segments.size()),
                                each.installed()))
                .toList();
    }
}
