package org.ropetwin.core.bridge;

import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.event.StayStanding.ForceShift;
import org.ropetwin.mechanics.baseline.BridgeFindings;

/** A change in a stay's force, and its likely cause, in words. */
final class ShiftWords {
    private ShiftWords() {}

    /** Without its sign. */
    static String percent(double share) {
        return Words.finePercent(Math.abs(share));
    }

    static String cause(ForceShift shift) {
        return switch (shift.cause()) {
            case STAY -> "the stay";
            case SENSOR -> "likely the sensor";
            case UNDECIDED -> "the stay or its sensor";
        };
    }

    static String evidence(ForceShift shift) {
        Double takenUp = shift.takenUp();
        Double error = shift.takenUpError();
        return takenUp == null || error == null
                ? "no neighbour gave a force"
                : error > 1
                        ? "its neighbours say too little"
                        : takenUp < -2 * error
                                ? "its neighbours moved the same way"
                                : takenUp < 0
                                        ? "its neighbours made up none of it"
                                        : "its neighbours made up " + Math.round(100 * takenUp) + " ± "
                                                + (int) Math.ceil(100 * error + 1e-9) + " % of it";
    }

    static String message(ForceShift shift) {
        return "Its force "
                + (shift.step()
                        ? (shift.size() < 0 ? "fell" : "rose") + " by " + percent(shift.size()) + " on "
                        : "has drifted " + (shift.size() < 0 ? "down" : "up") + " by " + percent(shift.size())
                                + ", as first seen on ")
                + Times.date(shift.period().from())
                + ", beyond what the temperature and the other stays explain. The cause is " + cause(shift) + ": "
                + evidence(shift)
                + (shift.cause() == BridgeFindings.Cause.STAY
                        ? ". Inspect the stay and its anchorages"
                        : ". A lift-off test would settle it");
    }
}
