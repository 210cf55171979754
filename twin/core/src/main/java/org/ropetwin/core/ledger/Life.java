package org.ropetwin.core.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.mechanics.BadInputException;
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

    Life with(FatigueSpec other) {
        return new Life(segment, period, rope, other, ropeKeys, fatigueKeys, observations);
    }

    /** When it went into service; {@link Times#DAWN} if that is not known. */
    public long installed() {
        return period.from() == Times.DAWN ? segment.installed() : period.from();
    }

    /** For a statement about this rope. */
    void requireInstalledBy(long time) {
        if (time < installed()) {
            throw new BadInputException(
                    "time: " + Times.text(time) + " is before " + segment.name() + " was installed, on "
                            + Times.date(installed()) + ". Correct the time, or installed in the asset");
        }
    }

    /** Tells this rope from the others of its asset. */
    public String name() {
        return segment.name() + "@" + period.from();
    }

    public boolean hasWires() {
        return rope != null && !rope.construction().isChain();
    }
}
