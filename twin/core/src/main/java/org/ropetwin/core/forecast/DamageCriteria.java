package org.ropetwin.core.forecast;

import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.view.ExtensionVerdict.Answer;
import org.ropetwin.core.view.ExtensionVerdict.Criterion;

/** Whether observed damage lets a rope serve from {@code now} to {@code end}, when it is replaced or no longer needed. */
record DamageCriteria(JudgedRope rope, long now, long end) {
    private static final String BREAKS = "wire-breaks";

    /** A rope that is past a limit has no time left, so only a replacement by tomorrow is in time. */
    Criterion discarded(long since) {
        boolean replaced = end <= Times.floor(now, Times.DAY) + Times.DAY;
        return new Criterion(
                "observed-damage",
                rope.name(),
                replaced ? Answer.YES : Answer.NO,
                null,
                replaced ? null : Times.text(since),
                "Observed damage" + rope.of() + " met a discard limit on " + Times.date(since)
                        + (replaced ? ", and the rope is replaced at once" : ". The rope must be replaced now"));
    }

    Criterion recounting() {
        return new Criterion(
                BREAKS,
                rope.name(),
                Answer.UNKNOWN,
                null,
                null,
                "Wires" + rope.of() + " have broken, and the readings are being counted again. Ask again shortly");
    }

    Criterion breaking(Outlook outlook) {
        return judged(
                BREAKS, outlook, "At their recent rate, breaking wires" + rope.of() + " meet a discard limit", null);
    }

    Criterion failure(Outlook outlook, boolean shortRecord, boolean ahead) {
        String name = "locked-coil-failure";
        return shortRecord
                ? new Criterion(
                        name,
                        rope.name(),
                        Answer.UNKNOWN,
                        null,
                        null,
                        "The failure" + rope.of() + " cannot be forecast from under a week of usable data")
                : judged(
                        name,
                        outlook,
                        "By its Miner sum and broken wires, with no fatigue factor, the rope" + rope.of() + " fails",
                        ahead ? "wires break faster than fatigue explains, which that forecast does not cover" : null);
    }

    /** No if the likely date comes first, and yes only if the earliest does not. The margin is a share of the likely time left. */
    private Criterion judged(String name, Outlook outlook, String what, @Nullable String doubt) {
        boolean reached = outlook.likely() < end;
        boolean may = outlook.earliest() < end;
        return new Criterion(
                name,
                rope.name(),
                reached ? Answer.NO : may || doubt != null ? Answer.UNKNOWN : Answer.YES,
                outlook.likely() == Times.END
                        ? 1
                        : 1 - (double) (end - now) / Math.max(Times.DAY, outlook.likely() - now),
                reached ? Times.text(Times.floor(outlook.likely(), Times.SECOND)) : null,
                what + " " + when(outlook.likely())
                        + (may && !reached ? ", and perhaps as early as " + Times.date(outlook.earliest()) : "")
                        + (doubt == null ? "" : "; " + doubt));
    }

    private static String when(long time) {
        return time == Times.END ? "in over 1,000 years" : "about " + Times.date(time);
    }
}
