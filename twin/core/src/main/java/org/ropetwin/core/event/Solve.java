package org.ropetwin.core.event;

import java.util.List;
import java.util.Objects;
import org.ropetwin.mechanics.beam.DamageSite;
import org.ropetwin.mechanics.beam.ResidualStrength;
import org.ropetwin.mechanics.rope.Rope;

/**
 * A beam solve that a twin is waiting for.
 *
 * @param past it is for damage as it stood earlier. Of the others, only a segment's latest matters
 */
public record Solve(String segment, String version, Rope rope, double lengthM, List<DamageSite> damage, boolean past) {
    /** How many places are damaged, which is what the time of a solve grows with. */
    public int size() {
        return damage.size();
    }

    /** Never throws: a solve that fails shows on the twin as failed, with the reason. */
    public Event.Solved run() {
        try {
            return new Event.Solved(segment, version, ResidualStrength.solve(rope, lengthM, damage), null);
        } catch (RuntimeException e) {
            return new Event.Solved(segment, version, null, Objects.requireNonNullElse(e.getMessage(), e.toString()));
        }
    }
}
