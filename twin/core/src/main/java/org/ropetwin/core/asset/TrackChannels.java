package org.ropetwin.core.asset;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ropetwin.core.units.Units;
import org.ropetwin.mechanics.BadInputException;

/** The channels that a floater is given for where its origin is, as a mean over each minute. Nobody sends to them. */
public final class TrackChannels {
    public static final String X = "track-x";
    public static final String Y = "track-y";
    public static final String YAW = "track-yaw";

    /** From rest. */
    public static final String OFFSET = "track-offset";

    /** A value each time that the position has jumped and stayed: by how much. */
    public static final String JUMP = "track-jump";

    private TrackChannels() {}

    static Map<String, Channel> addedTo(Map<String, Channel> own) {
        Map<String, Channel> all = new LinkedHashMap<>(own);
        for (String name : List.of(X, Y, YAW, OFFSET, JUMP)) {
            Channel.Measures measures = name.equals(YAW)
                    ? Channel.Measures.YAW
                    : name.equals(Y) ? Channel.Measures.SWAY : Channel.Measures.SURGE;
            if (all.put(
                            name,
                            new Channel(
                                    name,
                                    measures,
                                    Units.find(measures.shownIn()).orElseThrow(),
                                    EstimatedChannels.UNCHECKED,
                                    null,
                                    null,
                                    null,
                                    true))
                    != null) {
                throw new BadInputException(
                        "channels." + name + ": that name is kept for the floater's track. Choose another");
            }
        }
        return Collections.unmodifiableMap(all);
    }
}
