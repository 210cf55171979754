package org.ropetwin.mechanics.reliability;

/** An inspection that found no crack, made when the Miner sum was {@code damage}. */
public record CleanInspection(double damage, Detection detection) {
    public CleanInspection {
        ElementGroup.requireSum("damage at an inspection", damage);
    }

    /** The highest capacity of an element whose crack it could have found. It says nothing once the Miner sum has passed this. */
    public double reach() {
        return damage / detection.from();
    }
}
