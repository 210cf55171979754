package org.ropetwin.core.floater;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.motion.MotionWindow;
import org.ropetwin.core.signal.Signal;

/** The time for which a position that has jumped is not believed: until it jumps back, or for six hours. */
final class JumpSpans {
    static final long LONGEST = 6 * Times.HOUR;

    private JumpSpans() {}

    /** The jump that a window lies behind, if any. */
    static Optional<MotionWindow.LastingJump> over(Signal jumps, Period window) {
        List<MotionWindow.LastingJump> all = new ArrayList<>();
        jumps.history()
                .read(
                        new Period(window.from() - 2 * LONGEST, window.from()),
                        tally -> false,
                        reading -> all.add(new MotionWindow.LastingJump(reading.time(), reading.value())));
        MotionWindow.LastingJump open = null;
        for (MotionWindow.LastingJump jump : all) {
            boolean back = open != null
                    && jump.time() - open.time() <= LONGEST
                    && Math.abs(jump.metres() / open.metres() - 1) < 0.3;
            open = back ? null : jump;
        }
        return Optional.ofNullable(open).filter(jump -> window.from() - jump.time() < LONGEST);
    }
}
