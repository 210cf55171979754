package org.ropetwin.core.asset;

import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.mechanics.rope.Rope;

/**
 * A length of one kind of rope, as first installed. A conductor's one segment has no rope and no curve.
 *
 * @param installed when its first rope went into service; {@link org.ropetwin.core.Times#DAWN} if that is not given
 * @param channel the one whose cycles count for it, if the asset measures a load
 */
public record Segment(
        int index,
        String name,
        double startM,
        double lengthM,
        @Nullable Rope rope,
        @Nullable FatigueSpec fatigue,
        @Nullable String channel,
        long installed) {
    /** For a key of the definition that has no meaning without one. */
    public Rope ropeFor(Fields top, String key) {
        if (rope == null) {
            throw top.error(key, "needs a rope, and a conductor has none");
        }
        return rope;
    }

    public boolean hasWires() {
        return rope != null && !rope.construction().isChain();
    }
}
