package org.ropetwin.mechanics.beam;

import java.util.ArrayList;
import java.util.List;
import org.ropetwin.mechanics.rope.Rope;

/** What a reader must know to rely on a strength. */
final class Notes {
    private Notes() {}

    static List<String> of(Rope rope, List<DamageSite> sites, double netArea, Formulation formulation) {
        List<String> notes = new ArrayList<>();
        if (!rope.construction().isFibre()) {
            notes.add("Steel ropes lie outside Beltrán and Bravo's tests, which were on polyester: this result is not"
                    + " validated by experiment.");
        }
        if (netArea < 0.8 - 1e-9) {
            notes.add("More than 20 % of the area is lost, which is beyond the paper's tests.");
        }
        if (sites.stream().anyMatch(site -> site.broken() > 0 || site.areaLoss() > 0)) {
            notes.add("Damage to unnamed elements is taken as the worst of several clusters on one side of the rope.");
            if (netArea > 0 && netArea < 0.5 && (rope.layLengthM() > 0 || Double.isFinite(rope.recoveryLengthM()))) {
                notes.add(
                        "With over half the area lost the model no longer holds: the strength is limited to its result"
                                + " at one half, scaled by the square of the net area.");
            }
        }
        if (sites.stream().anyMatch(site -> site.positionM() == null)) {
            notes.add("Damage without a position is taken as all at the worst place, which may be a socket.");
        }
        if (formulation == Formulation.PAPER) {
            notes.add(
                    "The paper's formulation is for comparison only: its mesh is too coarse and overstates the strength.");
        }
        return notes;
    }
}
