package org.ropetwin.core.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.mechanics.rope.Rope;

/**
 * One rope's time in a segment. A conductor has neither rope nor curve.
 *
 * @param ropeKeys the rope as it was written, and {@code fatigueKeys} its curve
 * @param observations in time order
 */
public record Life(
        Segment segment,
        Period period,
        @Nullable Rope rope,
        @Nullable FatigueSpec fatigue,
        JsonNode ropeKeys,
        JsonNode fatigueKeys,
        List<Observation> observations) {
    Life during(Period other) {
        return new Life(segment, other, rope, fatigue, ropeKeys, fatigueKeys, observations);
    }

    /** Tells this rope from the others of its asset. */
    public String name() {
        return segment.name() + "@" + period.from();
    }

    public boolean hasWires() {
        return rope != null && !rope.construction().isChain();
    }
}
